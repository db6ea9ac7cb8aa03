package stakeout.bayes.internal.fit;

import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Conditioning;

/**
 * The likelihood of values under one model.
 *
 * @param dual Py, which is Σ⁻¹ times the residuals r
 * @param squares rᵀΣ⁻¹r
 * @param degrees n, or n − p for REML
 * @param logDeterminant ln|Σ|, plus ln|C| for REML
 */
public record Evaluation(
    Conditioning system, Matrix dual, double squares, int degrees, double logDeterminant) {
  public static Evaluation of(Conditioning system, double[] values, boolean restricted) {
    int terms = system.trend().size();
    Matrix dual = system.dual(values).rowRange(0, values.length);
    return new Evaluation(
        system,
        dual,
        dual.dot(Matrix.column(values)),
        values.length - (restricted ? terms : 0),
        system.logDeterminant() + (restricted ? system.logDeterminantOfTrend() : 0));
  }

  /** Returns the factor on Σ that the values favour most. */
  public double bestFactor() {
    return squares / degrees;
  }

  /** Returns the log-likelihood with Σ multiplied by a factor. */
  public double logLikelihood(double factor) {
    return -0.5 * (degrees * Math.log(2 * Math.PI * factor) + logDeterminant + squares / factor);
  }
}
