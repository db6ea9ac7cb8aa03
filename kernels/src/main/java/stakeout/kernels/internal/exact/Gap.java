package stakeout.kernels.internal.exact;

/**
 * The Ornstein–Uhlenbeck closed forms for one gap between sites, with unit variance and lengths in
 * units of the range 1/θ. A place lies a from the left site and b from the right one; beyond the
 * outermost site one of them is infinite. Every form is a product of positive terms or a series of
 * them, so that none cancels or overflows.
 */
final class Gap {
  private static final double SERIES_BELOW = 2;

  private Gap() {}

  private static double rise(double x) {
    return -Math.expm1(-x);
  }

  /** Returns the simple-kriging error 2 sinh a sinh b / sinh(a + b). */
  static double error(double a, double b) {
    return covariance(a, 0, b);
  }

  /** Returns the covariance of the errors at two places that lie a, then h, then b apart. */
  static double covariance(double a, double h, double b) {
    return a == 0 || b == 0
        ? 0
        : rise(2 * a) * (rise(2 * b) / rise(2 * (a + h + b))) * Math.exp(-h);
  }

  /** Returns the left site's simple-kriging weight sinh b / sinh(a + b). */
  static double weight(double a, double b) {
    return Math.exp(-a) * rise(2 * b) / rise(2 * (a + b));
  }

  /** Returns c, by which the simple-kriging weights fall short of 1. */
  static double shortfall(double a, double b) {
    return rise(a) * rise(b) / (1 + Math.exp(-a - b));
  }

  /** Returns the integral of the error over a gap: x coth x − 1. */
  static double errorIntegral(double x) {
    return x < SERIES_BELOW ? oddSeries(x, 1) / Math.sinh(x) : x / Math.tanh(x) - 1;
  }

  /** Returns the integral of c² over a gap: (x(2 + cosh x) − 3 sinh x)/(1 + cosh x). */
  static double shortfallIntegral(double x) {
    return x < SERIES_BELOW
        ? oddSeries(x, 3) / (1 + Math.cosh(x))
        : x + x / (1 + Math.cosh(x)) - 3 * Math.tanh(x / 2);
  }

  /** Returns Σ (n − m)xⁿ/n! over the odd n above m. */
  private static double oddSeries(double x, int m) {
    double power = m == 1 ? x : x * x * x / 6;
    double sum = 0;
    for (int n = m + 2; ; n += 2) {
      power *= x * x / (n * (n - 1));
      double next = sum + (n - m) * power;
      if (next == sum) {
        return sum;
      }
      sum = next;
    }
  }
}
