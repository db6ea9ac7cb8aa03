package stakeout.kernels.internal;

/** B(m, u) = √(2/π) uᵛK_ν(u) at ν = m + 1/2: e⁻ᵘ times a polynomial. (u⁻¹d/du)B(m) = −B(m − 1). */
final class HalfIntegerBessel {
  private HalfIntegerBessel() {}

  static double scaled(int m, double u) {
    if (m < 0) {
      return scaled(-m - 1, u) / Math.pow(u, -2 * m - 1);
    }
    double decay = Math.exp(-u);
    if (decay == 0) {
      return 0;
    }
    double below = 1;
    double current = m == 0 ? 1 : 1 + u;
    for (int order = 2; order <= m; order++) {
      double next = (2 * order - 1) * current + u * u * below;
      below = current;
      current = next;
    }
    return current * decay;
  }
}
