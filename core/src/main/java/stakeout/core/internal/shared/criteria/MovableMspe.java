package stakeout.core.internal.shared.criteria;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.blup.Gram;

/** MSPE with its gradient: d MSPE = wᵀ(dΣ)w − 2wᵀdk − 2wᵀ(dF)λ. */
final class MovableMspe implements MovableError {
  /**
   * Blocks are summed in this many fixed groups, so the sum is the same on any number of threads.
   */
  private static final int GROUPS = 8;

  /** Below this many operations, threads cost more than they save. */
  private static final double PARALLEL_WORK = 5e7;

  /**
   * One product with the inverse is three times as fast as two triangular solves. Its round-off
   * grows with the condition number, and up to this one it leaves ten digits.
   */
  private static final double WELL_CONDITIONED = 1e6;

  private final Conditioning system;

  /** The inverse of [Σ F; Fᵀ 0], if it is safe to use. */
  private final @Nullable Matrix inverse;

  MovableMspe(Conditioning system) {
    this.system = system;
    this.inverse = system.condition() < WELL_CONDITIONED ? system.borderedInverse() : null;
  }

  /** Returns the weights w above −λ, and writes k₀ − MSPE for each target. */
  private Matrix solve(Block block, double[] explained) {
    if (inverse == null) {
      return system.solve(block, explained);
    }
    Matrix stacked = system.stacked(block);
    Matrix solved = system.algebra().product(inverse, stacked);
    System.arraycopy(solved.columnDots(stacked), 0, explained, 0, explained.length);
    return solved;
  }

  private final class Sums {
    final int size = system.observations().size();
    final Matrix pairs = new Matrix(size + system.trend().size(), size + system.trend().size());
    final Matrix gradient = new Matrix(size, system.observations().get(0).dimension());
    double value;

    void add(Block block, double[] variances, double[] shares) {
      double[] explained = new double[shares.length];
      Matrix solved = solve(block, explained);
      double[] roots = new double[shares.length];
      for (int j = 0; j < shares.length; j++) {
        value += shares[j] * (variances[j] - explained[j]);
        roots[j] = Math.sqrt(shares[j]);
      }
      system.algebra().addSquare(solved.scaleColumns(roots), pairs);
      Gram.addGradient(
          system.model().covariance().terms(),
          system.observations(),
          block,
          solved.scaleColumns(roots),
          gradient);
    }
  }

  @Override
  public double[] errors(Targets targets) {
    double[] errors = targets.variances().clone();
    int groups = groups(targets);
    Parallel.forEach(
        groups,
        group -> {
          for (int block = group; block < targets.blocks().size(); block += groups) {
            double[] explained = system.explained(targets.blocks().get(block));
            for (int j = 0; j < explained.length; j++) {
              errors[targets.starts()[block] + j] -= explained[j];
            }
          }
        });
    return errors;
  }

  @Override
  public double weightedSum(Targets targets, double[] weights, Matrix gradient) {
    int groups = groups(targets);
    List<Sums> parts =
        Parallel.map(
            groups,
            group -> {
              Sums sums = new Sums();
              for (int block = group; block < targets.blocks().size(); block += groups) {
                sums.add(
                    targets.blocks().get(block),
                    targets.slice(targets.variances(), block),
                    targets.slice(weights, block));
              }
              return sums;
            });
    Sums total = parts.get(0);
    for (Sums part : parts.subList(1, groups)) {
      total.value += part.value;
      total.pairs.add(1, part.pairs);
      total.gradient.add(1, part.gradient);
    }
    system.addGradient(total.pairs.mirrorLower().scale(2), gradient);
    gradient.add(-2, total.gradient);
    return total.value;
  }

  private int groups(Targets targets) {
    double size = system.observations().size();
    return size * size * targets.size() < PARALLEL_WORK
        ? 1
        : Math.min(GROUPS, targets.blocks().size());
  }
}
