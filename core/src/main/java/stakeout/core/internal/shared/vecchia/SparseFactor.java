package stakeout.core.internal.shared.vecchia;

import java.util.Arrays;
import java.util.List;
import stakeout.core.Covariance;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Packed;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.algebra.Whitening;
import stakeout.core.internal.shared.blup.Diagonal;
import stakeout.core.internal.shared.blup.LowerRows;

/**
 * Vecchia's W: row i holds the standardised error of observation i, given its earlier neighbours.
 *
 * @param sets each observation's neighbours, followed by itself
 * @param rows the entries of W in those columns
 * @param innovations the share of its variance that each observation keeps, given its neighbours
 */
record SparseFactor(int[][] sets, double[][] rows, double[] innovations) implements Whitening {
  static SparseFactor of(Model model, Neighbourhoods near, int[][] sets) {
    List<Covariance.Term> terms = model.covariance().terms();
    double[] diagonal =
        near.observations().stream().mapToDouble(o -> Diagonal.of(model, o)).toArray();
    double[][] rows = new double[sets.length][];
    double[] innovations = new double[sets.length];
    near.inRuns(
        (run, i) -> {
          double[] lower =
              covariance(terms, diagonal, Vectors.columns(near.places, sets[i]), sets[i]);
          double variance = lower[lower.length - 1];
          rows[i] = factorise(lower, sets[i].length);
          innovations[i] = lower[lower.length - 1] * lower[lower.length - 1] / variance;
          if (!(innovations[i] * Factor.MAX_CONDITION > sets[i].length)) {
            throw singular();
          }
        });
    return new SparseFactor(sets, rows, innovations);
  }

  /** Returns the covariance of a set of observations, packed. */
  static double[] covariance(
      List<Covariance.Term> terms, double[] diagonal, double[][] places, int[] set) {
    double[] packed = new LowerRows(terms, 0, places).rows(0, set.length);
    for (int k = 0; k < set.length; k++) {
      packed[Packed.start(k) + k] += diagonal[set[k]];
    }
    return packed;
  }

  /** Replaces a covariance by its factor L, and returns the last row of L⁻¹. */
  static double[] factorise(double[] packed, int size) {
    if (!Packed.cholesky(packed, size)) {
      throw singular();
    }
    double[] row = new double[size];
    row[size - 1] = 1;
    Packed.solveTransposed(packed, row);
    return row;
  }

  private static NumericalException singular() {
    return new NumericalException(
        "the covariance matrix of neighbouring observations is singular in double precision; add a"
            + " little `noise` to the model, such as 1e-8 of the variance");
  }

  @Override
  public Matrix whiten(Matrix b) {
    Matrix product = new Matrix(b.rows, b.columns);
    for (int i = 0; i < sets.length; i++) {
      for (int j = 0; j < b.columns; j++) {
        product.set(i, j, gather(sets[i], rows[i], b, j));
      }
    }
    return product;
  }

  private static double gather(int[] set, double[] row, Matrix b, int column) {
    double sum = 0;
    for (int k = 0; k < set.length; k++) {
      sum += row[k] * b.get(set[k], column);
    }
    return sum;
  }

  @Override
  public Matrix whitenTransposed(Matrix b) {
    Matrix product = new Matrix(b.rows, b.columns);
    for (int i = 0; i < sets.length; i++) {
      for (int j = 0; j < b.columns; j++) {
        scatter(sets[i], rows[i], b.get(i, j), product, j);
      }
    }
    return product;
  }

  private static void scatter(int[] set, double[] row, double factor, Matrix sum, int column) {
    for (int k = 0; k < set.length; k++) {
      sum.add(set[k], column, row[k] * factor);
    }
  }

  /** Returns the diagonal of WᵀW. */
  double[] inverseDiagonal() {
    double[] diagonal = new double[sets.length];
    for (int i = 0; i < sets.length; i++) {
      for (int k = 0; k < sets[i].length; k++) {
        diagonal[sets[i][k]] += rows[i][k] * rows[i][k];
      }
    }
    return diagonal;
  }

  @Override
  public double logDeterminant() {
    return -2 * Arrays.stream(rows).mapToDouble(row -> Math.log(row[row.length - 1])).sum();
  }
}
