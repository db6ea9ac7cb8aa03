package stakeout.designs.internal.swap;

import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.criteria.WeightedTargets;

/**
 * Exchanges for the mean error. With r(t) the posterior covariance of candidate c and target t, the
 * change is [mean(wᵢ²)·var(c) − Pᵢᵢ·mean(r²) − 2wᵢ(c)·mean(wᵢr)] ÷ [Pᵢᵢ·var(c) + wᵢ(c)²]. All these
 * means follow from the moments of the pool's covariances, so the targets are visited only once.
 */
public final class MeanSwaps implements Swaps {
  private static final int BLOCK = 1024;

  private final Pool pool;
  private final Matrix moments;

  public MeanSwaps(Pool pool, WeightedTargets targets) {
    this.pool = pool;
    int size = pool.observations.size() + pool.trend.size();
    this.moments = new Matrix(size, size);
    int count = targets.weights().length;
    for (int from = 0; from < count; from += BLOCK) {
      pool.algebra.addSquare(pool.stacked(targets, from, Math.min(count, from + BLOCK)), moments);
    }
    moments.mirrorLower();
  }

  @Override
  public Matrix changes(int[] design, int first) {
    Pool.Conditioned given = pool.new Conditioned(design);
    int count = pool.candidates.size();
    int[] used = pool.rows(design);
    Matrix own = moments.select(used, used);
    Matrix residual = moments.select(used, Indices.range(0, count));
    double[] once = given.solved.columnDots(residual);
    pool.algebra.addProduct(-1, own, false, given.solved, false, residual);
    double[] twice = given.solved.columnDots(residual);
    double[] squares = Vectors.of(count, c -> moments.get(c, c) - once[c] - twice[c]);
    Matrix overlaps = given.system.solveStacked(residual);
    Matrix weightSquares = given.system.solveStacked(given.system.solveStacked(own).transposed());
    Matrix changes = new Matrix(design.length - first, count);
    for (int i = first; i < design.length; i++) {
      for (int c = 0; c < count; c++) {
        double pivot = given.pivot(i, c);
        double change =
            weightSquares.get(i, i) * given.remaining[c]
                - given.precision(i) * squares[c]
                - 2 * given.solved.get(i, c) * overlaps.get(i, c);
        changes.set(i - first, c, pivot > 0 ? change / pivot : Double.POSITIVE_INFINITY);
      }
    }
    return changes;
  }
}
