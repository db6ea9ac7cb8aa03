package stakeout.kernels.internal;

import stakeout.core.internal.shared.algebra.Vectors;

/** e⁻ᵘ for u ≥ 0 from a small table, to within about one unit in the last place. */
public final class FastExp {
  private static final int STEPS = 256;
  private static final int WHOLE = 64;
  private static final double FAR = 80;

  /** Adding this leaves the nearest integer in the low bits of a double. */
  private static final double ROUNDER = 0x1.8p52;

  private static final double[] OF_WHOLE = Vectors.of(WHOLE, i -> Math.exp(-i));
  private static final double[] OF_STEP = Vectors.of(STEPS, i -> Math.exp(-i / (double) STEPS));

  private FastExp() {}

  public static double ofNegated(double u) {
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

  /**
   * Replaces each u by e⁻ᵘ, to within 3e-16, and by exactly 0 past about 75. A table cannot be
   * vectorised, so this doubles the argument of e⁻ˣ − 1, which keeps its relative accuracy. The
   * loops are apart because the compiler vectorises only short ones.
   */
  static void ofNegated(double[] u) {
    shrink(u);
    expand(u);
    doubleFourTimes(u);
    finish(u);
  }

  private static void shrink(double[] u) {
    for (int j = 0; j < u.length; j++) {
      u[j] = Math.min(u[j], FAR) * (-1.0 / 256);
    }
  }

  private static void expand(double[] u) {
    for (int j = 0; j < u.length; j++) {
      double x = u[j];
      double tail = 1.0 / 120 + x * (1.0 / 720 + x * (1.0 / 5040 + x * (1.0 / 40320)));
      u[j] = x + x * x * (1.0 / 2 + x * (1.0 / 6 + x * (1.0 / 24 + x * tail)));
    }
  }

  private static void doubleFourTimes(double[] u) {
    for (int j = 0; j < u.length; j++) {
      u[j] = doubled(doubled(doubled(doubled(u[j]))));
    }
  }

  private static void finish(double[] u) {
    for (int j = 0; j < u.length; j++) {
      double half = 1 + doubled(doubled(doubled(u[j])));
      // The last step leaves 2⁻¹⁰⁶ where it should leave 0, and this sum rounds that away.
      u[j] = (half * half + 0x1p-52) - 0x1p-52;
    }
  }

  private static double doubled(double lessOne) {
    return lessOne * (2 + lessOne);
  }
}
