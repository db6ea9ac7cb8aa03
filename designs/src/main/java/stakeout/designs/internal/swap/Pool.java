package stakeout.designs.internal.swap;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.core.internal.shared.criteria.WeightedTargets;
import stakeout.core.internal.shared.trend.TrendBasis;

/** The candidates, followed by other observations that designs use, under one model. */
public final class Pool {
  /**
   * A candidate that the design already fixes to within this share of its variance adds nothing.
   */
  private static final double KNOWN = 1e-11;

  public final Model model;
  final List<Observation> observations;
  public final Block candidates;
  final TrendBasis trend;
  final LinearAlgebra algebra;

  private final Matrix candidateTrend;
  private final double[] variances;

  public Pool(
      Model model, List<Observation> candidates, List<Observation> others, LinearAlgebra algebra) {
    this.model = model;
    this.observations = Stream.concat(candidates.stream(), others.stream()).toList();
    this.candidates = new Block(candidates);
    this.trend = new TrendBasis(model, observations);
    this.algebra = algebra;

    this.candidateTrend = trend.at(candidates);
    this.variances = candidates.stream().mapToDouble(c -> Gram.variance(model, c)).toArray();
  }

  /** Returns k above f₀ for the whole pool, with a column for each target. */
  public Matrix stacked(Block targets) {
    return Gram.between(model.covariance().terms(), observations, targets)
        .above(trend.at(targets.functionals()));
  }

  /** Returns the same for a run of targets, with each column times the root of its weight. */
  public Matrix stacked(WeightedTargets weighted, int from, int to) {
    return stacked(new Block(weighted.targets().subList(from, to)))
        .scaleColumns(weighted.roots(from, to));
  }

  /** Returns [Σ F; Fᵀ 0] for the whole pool. */
  public Matrix bordered() {
    Matrix left = Gram.ofObservations(model, observations).above(trend.at(observations));
    return left.transposed().above(new Matrix(trend.size(), left.rows)).transposed().mirrorLower();
  }

  public List<Observation> observed(int[] design) {
    return Indices.pick(observations, design);
  }

  /** Returns the rows of {@link #stacked} that a design uses. */
  int[] rows(int[] design) {
    int size = observations.size();
    return IntStream.concat(Arrays.stream(design), IntStream.range(size, size + trend.size()))
        .toArray();
  }

  /** What a design knows about the candidates. */
  final class Conditioned {
    final Conditioning system;

    /** The weights w above −λ, a column for each candidate. */
    final Matrix solved;

    /** The variance of each candidate's observation, given the design. */
    final double[] remaining;

    private final double[] precisions;

    Conditioned(int[] design) {
      system = Conditioning.of(model, observed(design), trend, algebra);
      Matrix stacked = system.covariances(candidates).above(candidateTrend);
      solved = system.solveStacked(stacked);
      remaining = solved.columnDots(stacked);
      Arrays.setAll(remaining, c -> variances[c] - remaining[c]);
      precisions = system.leftOutPrecisions();
    }

    double precision(int i) {
      return precisions[i];
    }

    /** Returns Pᵢᵢ·var(c) + wᵢ(c)², which every exchange divides by, or 0 if it is singular. */
    double pivot(int i, int c) {
      double pivot = precision(i) * remaining[c] + solved.get(i, c) * solved.get(i, c);
      return pivot > KNOWN * (precision(i) * variances[c] + 1) ? pivot : 0;
    }
  }
}
