package stakeout.core;

import java.util.Arrays;
import java.util.List;

/** The best linear unbiased estimator C⁻¹FᵀΣ⁻¹y of a trend's coefficients, with covariance C⁻¹. */
public final class Blue {
  private final List<String> terms;
  private final List<SignedMeasure> weights;
  private final double[][] covariance;

  /** Creates an estimator from each term's name and weights, and a copy of C⁻¹. */
  public Blue(List<String> terms, List<SignedMeasure> weights, double[][] covariance) {
    this.terms = List.copyOf(terms);
    this.weights = List.copyOf(weights);
    this.covariance = Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns the names of the terms. A known mean has none. */
  public List<String> terms() {
    return terms;
  }

  /** Returns the weights that estimate one term's coefficient. */
  public SignedMeasure weights(int term) {
    return weights.get(term);
  }

  /** Returns the covariance of two estimated coefficients. */
  public double covariance(int term, int other) {
    return covariance[term][other];
  }
}
