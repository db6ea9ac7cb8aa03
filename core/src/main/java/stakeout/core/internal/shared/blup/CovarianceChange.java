package stakeout.core.internal.shared.blup;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import stakeout.core.Covariance;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.shared.algebra.Matrix;

/** A change dΣ in the observations' covariance: a signed sum of kernels, and a diagonal. */
public record CovarianceChange(
    List<Covariance.Term> terms, ToDoubleFunction<Observation> diagonal) {
  /** Returns one model less another. A part of a sum that both share is left out. */
  public static CovarianceChange between(Model raised, Model lowered) {
    List<Covariance.Term> terms = new ArrayList<>();
    if (raised.kernel().isPresent()) {
      List<Kernel> above = parts(raised.kernel().get());
      List<Kernel> below = parts(lowered.kernel().orElseThrow());
      for (int k = 0; k < above.size(); k++) {
        if (!above.get(k).equals(below.get(k))) {
          terms.add(new Covariance.Term(above.get(k), new double[][] {{1}}));
          terms.add(new Covariance.Term(below.get(k), new double[][] {{-1}}));
        }
      }
    } else if (!raised.covariance().equals(lowered.covariance())) {
      terms.addAll(raised.covariance().terms());
      lowered.covariance().terms().forEach(term -> terms.add(term.times(-1)));
    }
    return new CovarianceChange(terms, o -> Diagonal.of(raised, o) - Diagonal.of(lowered, o));
  }

  private static List<Kernel> parts(Kernel kernel) {
    return kernel instanceof KernelRows.Summands sum ? sum.parts() : List.of(kernel);
  }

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
