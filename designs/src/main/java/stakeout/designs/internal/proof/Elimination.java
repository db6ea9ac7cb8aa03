package stakeout.designs.internal.proof;

import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;

/** A tableau part of the way through its elimination: one level of a depth-first walk. */
final class Elimination {
  /** A pivot below this share of its first value is round-off. */
  private static final double SINGULAR = 1e-12;

  private final Tableau tableau;
  private final boolean maximum;
  private final double[][] upper;
  private final double[][] rows;
  private final double[] errors;

  Elimination(Tableau tableau, boolean maximum) {
    this.tableau = tableau;
    this.maximum = maximum;
    this.upper = tableau.bordered().toRows();
    this.rows = tableau.rows().toRows();
    this.errors = tableau.errors().clone();
  }

  /**
   * Becomes another level, with the observations from {@code from} up to {@code to} eliminated and
   * only the rows from {@code rest} on kept up to date. Returns false if they are singular.
   */
  boolean observe(Elimination source, int from, int to, int rest) {
    int size = upper.length;
    System.arraycopy(source.errors, 0, errors, 0, errors.length);
    for (int i = from == to ? rest : from; i < size; i = i + 1 == to ? rest : i + 1) {
      System.arraycopy(source.upper[i], i, upper[i], i, size - i);
      System.arraycopy(source.rows[i], 0, rows[i], 0, errors.length);
    }
    for (int i = from; i < to; i++) {
      if (!(upper[i][i] > SINGULAR * tableau.bordered().get(i, i))) {
        return false;
      }
      pivot(i, to, rest);
    }
    return true;
  }

  /** Eliminates the trend, and returns the criterion: infinity if the trend cannot be estimated. */
  double finish() {
    int size = upper.length;
    double scale = 0;
    for (int i = tableau.observations(); i < size; i++) {
      scale = Math.max(scale, -upper[i][i]);
    }
    for (int i = tableau.observations(); i < size; i++) {
      if (!(-upper[i][i] > SINGULAR * SINGULAR * scale)) {
        return Double.POSITIVE_INFINITY;
      }
      pivot(i, size, size);
    }
    double value = 0;
    for (double error : errors) {
      value = maximum ? Math.max(value, error) : value + error;
    }
    return value;
  }

  private void pivot(int i, int to, int rest) {
    int size = upper.length;
    double[] own = upper[i];
    double[] row = rows[i];
    double reciprocal = 1 / own[i];
    for (int t = 0; t < row.length; t++) {
      errors[t] -= reciprocal * row[t] * row[t];
    }
    for (int j = i + 1 == to ? rest : i + 1; j < size; j = j + 1 == to ? rest : j + 1) {
      double factor = own[j] * reciprocal;
      Matrix.add(upper[j], -factor, own, j, size);
      Vectors.add(rows[j], -factor, row);
    }
  }
}
