package stakeout.designs.internal.proof;

import java.util.List;
import java.util.stream.IntStream;
import stakeout.core.Functional;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.core.internal.shared.criteria.WeightedTargets;
import stakeout.designs.internal.swap.Pool;

/**
 * All that the MSPE of any subset of some observations depends on. Rows run over the observations
 * and then the trend's terms. Gaussian elimination of a subset's rows and the trend's lowers each
 * column's error by entry² ÷ pivot.
 *
 * @param bordered [Σ F; Fᵀ 0]
 * @param rows [k; f₀] for each target or, for a mean, fewer columns with the same inner products
 * @param errors each column's error before any observation; for a mean, their sum counts
 */
record Tableau(int observations, Matrix bordered, Matrix rows, double[] errors) {
  private static final int BLOCK = 512;

  static Tableau ofMaximum(
      Model model, List<Observation> observations, List<? extends Functional> targets) {
    Pool pool = new Pool(model, observations, List.of(), LinearAlgebra.portable());
    return new Tableau(
        observations.size(),
        pool.bordered(),
        pool.stacked(new Block(targets)),
        Gram.targetVariances(model, targets));
  }

  static Tableau ofMean(Model model, List<Observation> observations, WeightedTargets weighted) {
    Pool pool = new Pool(model, observations, List.of(), LinearAlgebra.portable());
    Matrix bordered = pool.bordered();
    int count = weighted.weights().length;
    int size = bordered.rows;
    Matrix rows;
    if (count <= size) {
      rows = pool.stacked(weighted, 0, count);
    } else {
      double[][] triangle = new double[size][size];
      for (int from = 0; from < count; from += BLOCK) {
        Matrix columns = pool.stacked(weighted, from, Math.min(count, from + BLOCK)).transposed();
        IntStream.range(0, columns.rows).forEach(t -> rotateInto(triangle, columns.row(t)));
      }
      rows = Matrix.ofRows(triangle).transposed();
    }
    double[] errors = new double[rows.columns];
    errors[0] = Matrix.dot(Gram.targetVariances(model, weighted.targets()), weighted.weights());
    return new Tableau(observations.size(), bordered, rows, errors);
  }

  /**
   * Givens rotations keep the inner products without forming them, which would halve the digits.
   */
  private static void rotateInto(double[][] triangle, double[] column) {
    for (int i = 0; i < column.length; i++) {
      double[] row = triangle[i];
      double length = Math.sqrt(row[i] * row[i] + column[i] * column[i]);
      if (column[i] != 0 && length > 0) {
        double cosine = row[i] / length;
        double sine = column[i] / length;
        for (int j = i; j < column.length; j++) {
          double upper = row[j];
          row[j] = cosine * upper + sine * column[j];
          column[j] = cosine * column[j] - sine * upper;
        }
      }
    }
  }

  int size() {
    return bordered.rows;
  }
}
