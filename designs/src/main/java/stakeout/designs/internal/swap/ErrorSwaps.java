package stakeout.designs.internal.swap;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import stakeout.core.Functional;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Gram;

/** Exchanges for any function of the errors, which each exchange works out at every target. */
public final class ErrorSwaps implements Swaps {
  private static final int SQUARINGS = 6;
  private static final double POWER = 1 << SQUARINGS;

  private final Pool pool;
  private final Matrix poolByTarget;
  private final double[] variances;
  private final double costOfATarget;

  private final Function<double[], ToDoubleFunction<double[]>> near;

  /** Prepares for the greatest error, smoothed as the 64-norm of the errors. */
  public ErrorSwaps(Pool pool, List<? extends Functional> targets) {
    this(
        pool,
        targets,
        before -> {
          double unit = Math.max(Double.MIN_NORMAL, Arrays.stream(before).max().orElseThrow());
          return after -> unit * norm(after, 1 / unit);
        },
        1.5);
  }

  /** The function is made for errors near the present ones, and may overwrite its argument. */
  public ErrorSwaps(
      Pool pool,
      List<? extends Functional> targets,
      Function<double[], ToDoubleFunction<double[]>> near,
      double costOfATarget) {
    this.costOfATarget = costOfATarget;
    this.near = near;
    this.pool = pool;
    this.poolByTarget = pool.stacked(new Block(targets));
    this.variances = Gram.targetVariances(pool.model, targets);
  }

  @Override
  public double costOfEach() {
    return costOfATarget * variances.length;
  }

  @Override
  public Matrix changes(int[] design, int first) {
    Pool.Conditioned given = pool.new Conditioned(design);
    int count = pool.candidates.size();
    int[] used = pool.rows(design);
    Matrix stacked = poolByTarget.select(used, Indices.range(0, variances.length));
    Matrix weights = given.system.solveStacked(stacked);
    double[] errors = weights.columnDots(stacked);
    Arrays.setAll(errors, t -> variances[t] - errors[t]);
    ToDoubleFunction<double[]> summary = near.apply(errors);
    double before = summary.applyAsDouble(errors.clone());
    Matrix posterior = poolByTarget.rowRange(0, count);
    pool.algebra.addProduct(-1, given.solved, true, stacked, false, posterior);
    double[][] weightRows = weights.rowRange(first, design.length).toRows();
    Matrix changes = new Matrix(design.length - first, count);
    double[] after = new double[errors.length];
    for (int c = 0; c < count; c++) {
      double[] covariance = posterior.row(c);
      for (int i = first; i < design.length; i++) {
        double divisor = given.pivot(i, c);
        double ofWeight = given.remaining[c] / divisor;
        double ofCovariance = given.precision(i) / divisor;
        double ofBoth = 2 * given.solved.get(i, c) / divisor;
        exchanged(errors, weightRows[i - first], covariance, ofWeight, ofCovariance, ofBoth, after);
        changes.set(
            i - first,
            c,
            divisor > 0 ? summary.applyAsDouble(after) - before : Double.POSITIVE_INFINITY);
      }
    }
    return changes;
  }

  private static void exchanged(
      double[] errors,
      double[] w,
      double[] r,
      double ofWeight,
      double ofCovariance,
      double ofBoth,
      double[] after) {
    for (int t = 0; t < after.length; t++) {
      after[t] = errors[t] + w[t] * (ofWeight * w[t] - ofBoth * r[t]) - ofCovariance * r[t] * r[t];
    }
  }

  private static double norm(double[] values, double scale) {
    for (int t = 0; t < values.length; t++) {
      // The small floor keeps the squares out of the slow subnormal range.
      double second = (scale * values[t]) * (scale * values[t]) + 1e-9;
      double fourth = second * second;
      double eighth = fourth * fourth;
      double sixteenth = eighth * eighth;
      double thirtySecond = sixteenth * sixteenth;
      values[t] = thirtySecond * thirtySecond;
    }
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return Math.pow(sum, 1 / POWER);
  }
}
