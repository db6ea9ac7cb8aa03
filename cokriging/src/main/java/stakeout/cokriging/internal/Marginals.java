package stakeout.cokriging.internal;

import stakeout.core.Covariance;
import stakeout.core.Kernel;
import stakeout.core.internal.shared.Checks;
import stakeout.kernels.internal.shared.Variances;

/** The primary kernel with its variance σ₁₁, and the secondary variable's variance σ₂₂. */
public record Marginals(Kernel primary, double variance, double variance2) {
  static Marginals of(Kernel primary, double variance2) {
    return new Marginals(primary, Variances.of(primary), Checks.positive("variance2", variance2));
  }

  /**
   * Returns the term whose correlation matrix is [[a, b], [b, c]], for a kernel of variance σ₁₁.
   */
  Covariance.Term term(Kernel kernel, double a, double b, double c) {
    double ratio = variance2 / variance;
    double cross = b * Math.sqrt(ratio);
    return new Covariance.Term(kernel, new double[][] {{a, cross}, {cross, c * ratio}});
  }
}
