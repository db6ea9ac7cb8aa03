package stakeout.kernels.internal;

import java.util.stream.IntStream;

/** e⁻ᵘ for u ≥ 0 from a small table, to within about one unit in the last place. */
final class FastExp {
  private static final int STEPS = 256;
  private static final int WHOLE = 64;

  /** Adding this leaves the nearest integer in the low bits of a double. */
  private static final double ROUNDER = 0x1.8p52;

  private static final double[] OF_WHOLE =
      IntStream.range(0, WHOLE).mapToDouble(i -> Math.exp(-i)).toArray();
  private static final double[] OF_STEP =
      IntStream.range(0, STEPS).mapToDouble(i -> Math.exp(-i / (double) STEPS)).toArray();

  private FastExp() {}

  static double ofNegated(double u) {
    if (!(u < WHOLE - 1)) {
      return Math.exp(-u);
    }
    double shifted = u * STEPS + ROUNDER;
    int index = (int) Double.doubleToRawLongBits(shifted);
    double r = (shifted - ROUNDER) * (1.0 / STEPS) - u;
    double base = OF_WHOLE[(index >> 8) & (WHOLE - 1)] * OF_STEP[index & (STEPS - 1)];
    double squared = r * r;
    return base
        + base * (r + squared * (0.5 + r * (1.0 / 6) + squared * (1.0 / 24 + r * (1.0 / 120))));
  }

  static void ofNegated(double[] u) {
    for (int j = 0; j < u.length; j++) {
      u[j] = ofNegated(u[j]);
    }
  }
}
