package stakeout.core.internal.blup;

import java.util.List;
import java.util.function.ToDoubleFunction;
import stakeout.core.Covariance;
import stakeout.core.Observation;
import stakeout.core.internal.algebra.Matrix;

/** A change dΣ in the observations' covariance: a signed sum of kernels, and a diagonal. */
public record CovarianceChange(
    List<Covariance.Term> terms, ToDoubleFunction<Observation> diagonal) {
  /** Returns dΣ itself. */
  public Matrix among(List<Observation> observations) {
    int size = observations.size();
    Matrix change =
        terms.isEmpty()
            ? new Matrix(size, size)
            : Gram.lower(terms, observations, new Block(observations)).mirrorLower();
    for (int i = 0; i < size; i++) {
      change.add(i, i, diagonal.applyAsDouble(observations.get(i)));
    }
    return change;
  }
}
