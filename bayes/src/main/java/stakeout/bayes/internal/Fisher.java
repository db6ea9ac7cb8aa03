package stakeout.bayes.internal;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import stakeout.bayes.internal.shared.Parameters;
import stakeout.core.NumericalException;
import stakeout.core.Parameter;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;

/**
 * The Fisher information Iₖₗ = ½ tr(SΣₖSΣₗ), and what it can identify.
 *
 * @param covariance Γ = I⁻¹; its rows for lost parameters mean nothing
 * @param lost the parameters that the observations cannot tell from others, or do not depend on
 */
public record Fisher(Matrix information, Matrix covariance, Set<Integer> lost) {
  /** An eigenvalue of the information, scaled to a unit diagonal, below this is round-off. */
  private static final double SINGULAR = 1e-11;

  /** A standard error of this many times its parameter comes from round-off in the slope. */
  private static final double BLIND = 1e9;

  /** Inverts the information on the directions that it identifies, and names the rest. */
  public static Fisher of(Matrix information, List<Parameter> parameters) {
    int count = information.rows;
    double[] scales = new double[count];
    for (int k = 0; k < count; k++) {
      double root = Math.sqrt(Math.max(0, information.get(k, k)));
      double size = Parameters.size(parameters.get(k));
      boolean blind =
          size > 0 && !Parameters.isDiagonal(parameters.get(k)) && root * size * BLIND < 1;
      scales[k] = root > 0 && !blind ? 1 / root : 0;
    }
    Matrix scaled = information.copy().scaleColumns(scales).transposed().scaleColumns(scales);
    if (!Double.isFinite(scaled.dot(scaled))) {
      throw new NumericalException(
          "the Fisher information is not finite; rescale the coordinates or the variance");
    }
    Matrix covariance = new Matrix(count, count);
    Set<Integer> lost = new TreeSet<>();
    LinearAlgebra.Eigen eigen = LinearAlgebra.portable().eigen(scaled.mirrorLower());
    for (int e = 0; e < count; e++) {
      double[] vector = eigen.vectors().row(e);
      for (int k = 0; k < count; k++) {
        if (eigen.values()[e] > SINGULAR) {
          for (int l = 0; l < count; l++) {
            covariance.add(k, l, vector[k] * scales[k] * vector[l] * scales[l] / eigen.values()[e]);
          }
        } else if (Math.abs(vector[k]) > 1e-3) {
          lost.add(k);
        }
      }
    }
    return new Fisher(information, covariance.mirrorLower(), lost);
  }

  public double standardError(int parameter) {
    return Math.sqrt(covariance.get(parameter, parameter));
  }
}
