package stakeout.core.internal.criteria;

import java.util.List;
import stakeout.core.Observation;
import stakeout.core.internal.Parallel;
import stakeout.core.internal.algebra.Matrix;
import stakeout.core.internal.blup.Block;
import stakeout.core.internal.blup.Gram;
import stakeout.core.internal.blup.KrigingSystem;

/** MSPE with its gradient: d MSPE = wᵀ(dΣ)w − 2wᵀdk − 2wᵀ(dF)λ. */
public record MovableMspe(KrigingSystem system) implements MovableError {
  /**
   * Blocks are summed in this many fixed groups, so the sum is the same on any number of threads.
   */
  private static final int GROUPS = 8;

  /** Below this many operations, threads cost more than they save. */
  private static final double PARALLEL_WORK = 5e7;

  private final class Sums {
    final int size = system.observations().size();
    final Matrix pairs = new Matrix(size, size);
    final Matrix trend = new Matrix(size, system.trend().size());
    final Matrix gradient = new Matrix(size, system.observations().get(0).dimension());
    double value;

    void add(Block block, double[] variances, double[] shares) {
      KrigingSystem.Projection projection = system.project(block);
      double[] explained = projection.explained();
      double[] factors = new double[shares.length];
      for (int j = 0; j < shares.length; j++) {
        value += shares[j] * (variances[j] - explained[j]);
        factors[j] = -2 * shares[j];
      }
      Matrix weights = system.weights(projection);
      Matrix scaled = weights.copy().scaleColumns(factors);
      system.algebra().addProduct(-1, scaled, false, weights, true, pairs);
      system.algebra().addProduct(1, scaled, false, system.multipliers(projection), true, trend);
      Gram.addGradient(
          system.model().covariance().terms(), system.observations(), block, scaled, gradient);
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
            double[] explained = system.project(targets.blocks().get(block)).explained();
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
      total.trend.add(1, part.trend);
      total.gradient.add(1, part.gradient);
    }
    List<Observation> observations = system.observations();
    Gram.addGradient(
        system.model().covariance().terms(),
        observations,
        new Block(observations),
        total.pairs,
        gradient);
    system.trend().addGradient(observations, total.trend, gradient);
    gradient.add(1, total.gradient);
    return total.value;
  }

  private int groups(Targets targets) {
    double size = system.observations().size();
    return size * size * targets.size() < PARALLEL_WORK
        ? 1
        : Math.min(GROUPS, targets.blocks().size());
  }
}
