package stakeout.core.internal.blup;

import java.util.List;
import stakeout.core.internal.algebra.Matrix;

/** How the likelihood responds to changes in Σ. */
public interface LikelihoodSlopes {
  /** Bounds the condition number. A fit stays within the solver's limit, to be of use after. */
  double conditionBound();

  /** Returns tr((S − aaᵀ/factor) dΣ) for each change, with a = Py: twice the slope of −ln L. */
  double[] gradient(List<CovarianceChange> changes, double[] dual, double factor);

  /** Returns the expected information ½ tr(S dΣₖ S dΣₗ). */
  Matrix information(List<CovarianceChange> changes);

  /** Builds the information from the products SΣₖ. */
  static Matrix ofProducts(List<Matrix> products) {
    int count = products.size();
    Matrix information = new Matrix(count, count);
    for (int k = 0; k < count; k++) {
      Matrix transposed = products.get(k).transposed();
      for (int l = 0; l <= k; l++) {
        information.set(k, l, transposed.dot(products.get(l)) / 2);
      }
    }
    return information.mirrorLower();
  }
}
