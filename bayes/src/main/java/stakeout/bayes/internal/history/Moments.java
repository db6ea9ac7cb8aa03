package stakeout.bayes.internal.history;

import java.util.List;
import java.util.function.IntFunction;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;

/** The sums of some dates' anomalies and of their products. */
record Moments(int dates, Matrix totals, Matrix products) {
  private static final int DATES_A_PRODUCT = 256;

  /** Sums the complete rows that a function gives for a range of dates. */
  static Moments of(int from, int to, int size, IntFunction<double[]> row, LinearAlgebra algebra) {
    Matrix sum = new Matrix(size, 1);
    Matrix products = new Matrix(size, size);
    for (int first = from; first < to; first += DATES_A_PRODUCT) {
      Matrix rows = new Matrix(Math.min(DATES_A_PRODUCT, to - first), size);
      for (int k = 0; k < rows.rows; k++) {
        double[] values = row.apply(first + k);
        rows.setRow(k, values);
        sum.add(1, new Matrix(size, 1, values));
      }
      algebra.addSquare(rows.transposed(), products);
    }
    return new Moments(to - from, sum, products.mirrorLower());
  }

  static Moments sum(List<Moments> blocks) {
    return blocks.stream().reduce((a, b) -> a.plus(1, b)).orElseThrow();
  }

  /** Returns these sums with those of other dates added (sign 1) or taken away (sign −1). */
  Moments plus(int sign, Moments other) {
    return new Moments(
        dates + sign * other.dates,
        totals.copy().add(sign, other.totals),
        products.copy().add(sign, other.products));
  }

  /** Returns the levels about which these anomalies have the mean 0. */
  double[] recentred(double[] levels) {
    return Matrix.column(levels).add(1.0 / dates, totals).data;
  }

  /** Returns the sample covariance S. */
  Matrix covariance() {
    Matrix covariance = products.copy();
    LinearAlgebra.portable().addProduct(-1.0 / dates, totals, false, totals, true, covariance);
    return covariance.scale(1.0 / (dates - 1));
  }
}
