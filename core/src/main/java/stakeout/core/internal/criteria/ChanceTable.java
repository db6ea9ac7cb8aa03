package stakeout.core.internal.criteria;

import java.util.Arrays;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.criteria.ErrorFunction;

/**
 * A target's chance of lying on the wrong side, for the search's inner loops. Each stretch of the
 * error has its own variable, along which the chance is smooth enough to interpolate.
 */
final class ChanceTable {
  private static final int MARGINS = 600;
  private static final double PER_MARGIN = MARGINS / Misclassification.CERTAIN;
  private static final int STEPS = 96;

  private static final double PER_ROOT = STEPS / Math.sqrt(0.5);
  private static final int HALF = STEPS + 2;

  /** For each margin, the chance by the root of the share left, and then of the share removed. */
  private static final double[][] ROWS = new double[MARGINS + 1][];

  static {
    double[] angles = Vectors.of(HALF, k -> Math.asin(k / PER_ROOT));
    Arrays.setAll(ROWS, m -> row(m / PER_MARGIN, angles));
  }

  private ChanceTable() {}

  /** Sums the integral from each end of the quarter turn, by the midpoint rule. */
  private static double[] row(double margin, double[] angles) {
    double[] row = new double[2 * HALF];
    row[HALF] = Misclassification.chance(margin, 1);
    for (int k = 1; k < HALF; k++) {
      double middle = Math.pow((k - 0.5) / PER_ROOT, 2);
      double turn = (angles[k] - angles[k - 1]) / Math.PI;
      row[k] = row[k - 1] + turn * Math.exp(-margin * margin / (2 * (1 - middle)));
      row[HALF + k] = row[HALF + k - 1] - turn * Math.exp(-margin * margin / (2 * middle));
    }
    return row;
  }

  /**
   * Returns the weighted chances of targets with these margins, and reciprocals of today's errors.
   */
  static ErrorFunction.Loss losses(double[] margins, double[] units, double[] weights) {
    // The tail starts from the row's own margin, so that the two join.
    double[] rounded =
        Vectors.of(margins.length, t -> Math.rint(margins[t] * PER_MARGIN) / PER_MARGIN);
    double[][] rows =
        Arrays.stream(rounded)
            .mapToObj(h -> ROWS[(int) Math.min(MARGINS, Math.rint(h * PER_MARGIN))])
            .toArray(double[][]::new);
    return (t, error) -> {
      double left = error * units[t];
      if (left > 1) {
        return weights[t] * NormalTail.roughlyBeyond(rounded[t] / Math.sqrt(left));
      }
      double at =
          left > 0.5
              ? HALF + PER_ROOT * Math.sqrt(1 - left)
              : left > 0 ? PER_ROOT * Math.sqrt(left) : 0;
      return weights[t] * NormalTail.between(rows[t], at);
    };
  }
}
