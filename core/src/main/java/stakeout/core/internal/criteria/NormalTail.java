package stakeout.core.internal.criteria;

import org.apache.commons.math3.special.Erf;
import stakeout.core.internal.shared.algebra.Vectors;

/** Φ(−x) from a table, since a search asks for millions and the continued fraction is slow. */
final class NormalTail {
  private static final int END = 9;
  private static final int TO_A_UNIT = 400;
  private static final int STEPS = END * TO_A_UNIT;
  private static final double[] VALUES =
      Vectors.of(STEPS + 2, k -> Erf.erfc(k / (TO_A_UNIT * Math.sqrt(2))) / 2);
  private static final double[] SLOPES =
      Vectors.of(
          STEPS + 2,
          k ->
              -Math.exp(-Math.pow((double) k / TO_A_UNIT, 2) / 2)
                  / (TO_A_UNIT * Math.sqrt(2 * Math.PI)));

  private NormalTail() {}

  /** Returns the tail beyond x ≥ 0 to within 1e-6, in half the time. */
  static double roughlyBeyond(double x) {
    return between(VALUES, x < END ? x * TO_A_UNIT : STEPS);
  }

  /** Interpolates a table along a straight line. */
  static double between(double[] values, double at) {
    int k = (int) at;
    return values[k] + (at - k) * (values[k + 1] - values[k]);
  }

  /** Returns the tail beyond x ≥ 0 to within 1e-13, by Hermite's cubic. */
  static double beyond(double x) {
    if (x >= END) {
      return 0;
    }
    int k = (int) (x * TO_A_UNIT);
    double s = x * TO_A_UNIT - k;
    double rise = VALUES[k + 1] - VALUES[k];
    return VALUES[k]
        + s * (rise + (1 - s) * ((1 - s) * (SLOPES[k] - rise) - s * (SLOPES[k + 1] - rise)));
  }
}
