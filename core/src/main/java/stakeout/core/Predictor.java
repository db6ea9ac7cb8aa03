package stakeout.core;

import java.util.List;

/**
 * The best linear unbiased predictor from one design. Its errors are MSPE = k₀ − kᵀΣ⁻¹k + cᵀC⁻¹c,
 * with C = FᵀΣ⁻¹F and c = f₀ − FᵀΣ⁻¹k.
 */
public interface Predictor extends ErrorSurface {
  /** Returns the weights w = Σ⁻¹(k + FC⁻¹c) that predict a target. */
  SignedMeasure weights(Functional target);

  /** Returns the best linear unbiased estimator of the trend's coefficients. */
  Blue blue();

  /** Returns the prediction at each target, from data on this predictor's design. */
  double[] predict(List<? extends Functional> targets, Data data);

  /**
   * Returns the predictor for which a target at a sampled place shares the nugget of the samples
   * there, as in gstat: with m replicates, nugget/m joins k and k₀. Criteria never use it.
   */
  default Predictor interpolating() {
    return this;
  }
}
