package stakeout.core.internal.shared.blup;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Matrix;

/** How the likelihood responds to changes in Σ. */
public interface LikelihoodSlopes {
  /** Bounds the condition number. A fit stays within the solver's limit, to be of use after. */
  double conditionBound();

  /**
   * The derivatives of −ln L for the covariance factor × Σ.
   *
   * @param slopes ½ tr((S − aaᵀ/factor) dΣ) for each change, with a = Py
   * @param curvature an estimate of the second derivatives that is never negative. Its last row and
   *     column are for the logarithm of the factor.
   */
  record Gradient(double[] slopes, Matrix curvature) {}

  Gradient gradient(List<CovarianceChange> changes, double[] values, double factor);

  /** Returns the expected information ½ tr(S dΣₖ S dΣₗ). */
  Matrix information(List<CovarianceChange> changes);

  /** Builds the information from the products SΣₖ. */
  static Matrix ofProducts(List<Matrix> products) {
    int count = products.size();
    Matrix information = new Matrix(count, count);
    IntConsumer fill =
        entry -> {
          int k = entry / count;
          int l = entry % count;
          if (l <= k) {
            information.set(k, l, products.get(k).traceOfProduct(products.get(l)) / 2);
          }
        };
    if (count > 0 && products.get(0).rows > 500) {
      Parallel.forEach(count * count, fill);
    } else {
      IntStream.range(0, count * count).forEach(fill);
    }
    return information.mirrorLower();
  }
}
