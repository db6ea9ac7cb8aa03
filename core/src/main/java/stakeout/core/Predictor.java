package stakeout.core;

import java.util.List;

/**
 * The best linear unbiased predictor from one design. Its errors are MSPE = k₀ − kᵀΣ⁻¹k + cᵀC⁻¹c,
 * with C = FᵀΣ⁻¹F and c = f₀ − FᵀΣ⁻¹k.
 */
public interface Predictor extends ErrorSurface {
  /** The prediction and its mean squared error at each target. */
  final class Estimates {
    private final double[] means;
    private final double[] errors;

    /** Keeps the arrays as they are. */
    public Estimates(double[] means, double[] errors) {
      this.means = means;
      this.errors = errors;
    }

    /** Returns the predictions, without a copy. */
    public double[] means() {
      return means;
    }

    /** Returns the mean squared errors, without a copy. */
    public double[] errors() {
      return errors;
    }
  }

  /**
   * Returns {@link #predict} and {@link #errors} together, which on many data takes half the time.
   */
  default Estimates estimate(List<? extends Functional> targets, Data data) {
    return new Estimates(predict(targets, data), errors(targets));
  }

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

  /** Returns what is observed, without idle repeats. Every predictor from {@link Solvers} knows. */
  default Design design() {
    throw new UnsupportedOperationException(
        "this predictor does not know its design; get it from Solvers.predictor");
  }

  /**
   * Returns the covariances of the errors at some targets, with MSPE on the diagonal. Entry (a, b)
   * is K(a, b) − kₐᵀΣ⁻¹k_b + cₐᵀC⁻¹c_b; different targets share no nugget.
   */
  default double[][] errorCovariance(List<? extends Functional> targets) {
    List<SignedMeasure> measures =
        targets.stream()
            .map(t -> t instanceof SignedMeasure given ? given : SignedMeasure.of(t.atoms(null)))
            .toList();
    double[] own = errors(measures);
    double[][] covariance = new double[own.length][own.length];
    for (int a = 0; a < own.length; a++) {
      double[] ofSums = errors(measures.subList(0, a).stream().map(measures.get(a)::plus).toList());
      for (int b = 0; b < a; b++) {
        covariance[a][b] = (ofSums[b] - own[a] - own[b]) / 2;
        covariance[b][a] = covariance[a][b];
      }
      covariance[a][a] = error(targets.get(a));
    }
    return covariance;
  }
}
