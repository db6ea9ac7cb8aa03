package stakeout.bayes.internal.shared.change;

import org.apache.commons.math3.stat.StatUtils;
import stakeout.core.internal.shared.algebra.Vectors;

/** The correlation ρ(k) = first·decay^(k − 1) of terms k apart: an autoregression plus noise. */
record Persistence(double first, double decay) {
  static final int LAGS = 4;

  /** A series cannot tell a longer memory from a trend. */
  private static final double MOST = 0.99;

  /**
   * Estimates it from residuals about a fitted line, which hides about (2 + 4ρ)/terms of it.
   *
   * @param covariances at the lags from 0 to {@link #LAGS}
   * @param caution how many times that is added back
   */
  static Persistence of(double[] covariances, int terms, double caution) {
    if (!(covariances[0] > 0)) {
      return new Persistence(0, 0);
    }
    double seen = covariances[1] / covariances[0];
    double first = Math.max(0, Math.min(MOST, seen + caution * (2 + 4 * seen) / terms));
    double hidden = new Persistence(first, first).hiddenShare(terms);
    double[] whole =
        Vectors.of(LAGS, k -> hidden + (1 - hidden) * covariances[k + 1] / covariances[0]);
    double nearer = StatUtils.sum(whole, 0, LAGS - 1);
    double decay =
        whole[0] > 2 / Math.sqrt(terms) && nearer > 0
            ? StatUtils.sum(whole, 1, LAGS - 1) / nearer
            : 0;
    return new Persistence(first, Math.max(first, Math.min(MOST, decay)));
  }

  /** Returns about the share of the variance that a line through so many terms takes up. */
  double hiddenShare(int terms) {
    return Math.min(0.5, 2 * (1 + 2 * first / (1 - decay)) / terms);
  }

  /** Returns that of every so-manyth term. */
  Persistence thinned(int interval) {
    return new Persistence(first * Math.pow(decay, interval - 1), Math.pow(decay, interval));
  }

  /** Returns the variance ΣΣ wᵢwⱼρ(|i − j|) of a weighted sum of terms with the variance 1. */
  double variance(double[] weights) {
    double sum = 0;
    double past = 0;
    for (double weight : weights) {
      sum += weight * (weight + 2 * first * past);
      past = decay * past + weight;
    }
    return sum;
  }
}
