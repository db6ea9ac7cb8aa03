package stakeout.kernels.internal;

import org.apache.commons.math3.special.Gamma;

/**
 * G(μ, u) = ∫exp(μt − eᵗ − u²e⁻ᵗ/4)dt = 2(u/2)^μ K_μ(u), by the trapezoidal rule, which converges
 * geometrically here. Working in logarithms lets the order run into the hundreds, where K and Γ
 * each overflow.
 */
final class BesselIntegral {
  private BesselIntegral() {}

  /** Returns G(ν − k, u)/Γ(ν). For k = 0 that is the Matérn correlation. */
  static double normalised(double nu, int k, double u) {
    double mu = nu - k;
    if (u < 1e-150) {
      return mu > 0 ? Math.exp(Gamma.logGamma(mu) - Gamma.logGamma(nu)) : Double.POSITIVE_INFINITY;
    }
    if (u > 1e5) {
      return 0;
    }
    double curvature = Math.hypot(mu, u);
    // At the mode the two exponential terms are a and b, with a − b = μ and ab = u²/4.
    double larger = (curvature + Math.abs(mu)) / 2;
    double smaller = u * u / (4 * larger);
    double a = mu >= 0 ? larger : smaller;
    double b = mu >= 0 ? smaller : larger;
    double step = Math.min(0.22, 0.45 / Math.sqrt(curvature));
    double sum = 1;
    for (int side = -1; side <= 1; side += 2) {
      // eᵗ − 1 and e⁻ᵗ − 1 follow by recurrence, so that a term costs one exponential.
      double growth = Math.expm1(side * step);
      double decay = Math.expm1(-side * step);
      double up = 0;
      double down = 0;
      double term = 1;
      for (int i = 1; term > 1e-18; i++) {
        up += growth * (1 + up);
        down += decay * (1 + down);
        term = FastExp.ofNegated(Math.max(0, a * up + b * down - mu * side * i * step));
        sum += term;
      }
    }
    return step * sum * Math.exp(logPeakOverGamma(nu, mu, a, b));
  }

  /** Returns μ ln a − a − b − ln Γ(ν). For a large order its big terms are cancelled by hand. */
  private static double logPeakOverGamma(double nu, double mu, double a, double b) {
    if (nu < 20 || mu <= 0) {
      return mu * Math.log(a) - a - b - Gamma.logGamma(nu);
    }
    double r = 1 / (nu * nu);
    double stirling =
        (1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r * (1.0 / 1680 - r / 1188)))) / nu;
    double excess = mu - nu + b;
    return mu * Math.log1p(excess / nu)
        + (mu - nu) * Math.log(nu)
        - excess
        - b
        + 0.5 * Math.log(nu / (2 * Math.PI))
        - stirling;
  }
}
