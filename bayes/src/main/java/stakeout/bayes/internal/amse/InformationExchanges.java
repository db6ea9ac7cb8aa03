package stakeout.bayes.internal.amse;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import stakeout.bayes.internal.Slope;
import stakeout.core.Observation;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Gram;

/**
 * The information after each exchange of an observation for a candidate, roughly. A candidate with
 * weights w and the variance v left adds ½vₖvₗ/v² + wₖᵀΣwₗ/v to Iₖₗ, and an observation takes its
 * own such part away. How the two overlap is left out.
 */
final class InformationExchanges {
  /** A candidate with more weight than this on the one that leaves only takes its place. */
  private static final double SAME = 0.35;

  private InformationExchanges() {}

  /**
   * Applies a function to each information, in the observation's row and the candidate's column.
   */
  static Matrix of(DenseSensitivity dense, Block candidates, ToDoubleFunction<Matrix> function) {
    Matrix information = dense.estimator().fisher().information();
    Matrix covariances = dense.system.covariances(candidates);
    Matrix weights = dense.system.algebra().product(dense.inverse, covariances);
    Matrix gains = gains(dense, candidates, weights, weights.columnDots(covariances));
    Matrix losses = losses(dense);
    Matrix values = new Matrix(losses.rows, gains.rows);
    Matrix after = information.copy();
    for (int i = 0; i < losses.rows; i++) {
      for (int c = 0; c < gains.rows; c++) {
        double share = weights.get(i, c) > SAME ? 0 : 1;
        for (int k = 0; k < after.data.length; k++) {
          after.data[k] = information.data[k] + share * (gains.get(c, k) - losses.get(i, k));
        }
        values.set(i, c, function.applyAsDouble(after));
      }
    }
    return values;
  }

  /** Returns a row for each candidate, which holds its matrix. */
  private static Matrix gains(
      DenseSensitivity dense, Block candidates, Matrix w, double[] explained) {

    LinearAlgebra algebra = dense.system.algebra();
    List<Observation> offered =
        candidates.functionals().stream().map(Observation.class::cast).toList();
    double[] left = new double[offered.size()];
    Arrays.setAll(left, c -> Gram.variance(dense.system.model(), offered.get(c)) - explained[c]);
    int count = dense.slopes.size();
    Matrix[] residuals = new Matrix[count];
    double[][] rates = new double[count][];
    for (int k = 0; k < count; k++) {
      Slope slope = dense.slopes.get(k);
      Matrix towards = slope.towards(dense.system.observations(), candidates);
      residuals[k] = towards.copy();
      algebra.addProduct(-1, dense.changes.get(k), false, w, false, residuals[k]);
      rates[k] = w.columnDots(towards.add(1, residuals[k]));
      for (int c = 0; c < left.length; c++) {
        Observation own = offered.get(c);
        rates[k][c] =
            ((slope.raises(own) ? 1 : Gram.entry(slope.terms(), own, own)) - rates[k][c]) / left[c];
      }
    }
    Matrix gains = new Matrix(left.length, count * count);
    for (int k = 0; k < count; k++) {
      Matrix moves = algebra.product(dense.inverse, residuals[k]);
      for (int l = 0; l < count; l++) {
        double[] dots = moves.columnDots(residuals[l]);
        for (int c = 0; c < left.length; c++) {
          gains.set(
              c,
              k * count + l,
              left[c] > 0 ? rates[k][c] * rates[l][c] / 2 + dots[c] / left[c] : 0);
        }
      }
    }
    return gains;
  }

  private static Matrix losses(DenseSensitivity dense) {
    int count = dense.slopes.size();
    Matrix losses = new Matrix(dense.inverse.rows, count * count);
    for (int k = 0; k < count; k++) {
      Matrix sandwich = dense.system.algebra().product(dense.products.get(k), dense.inverse);
      for (int l = 0; l < count; l++) {
        Matrix other = dense.products.get(l).transposed();
        double[] spread = sandwich.columnDots(other);
        double[] own = dense.inverse.columnDots(other);
        for (int i = 0; i < losses.rows; i++) {
          double precision = dense.inverse.get(i, i);
          losses.set(
              i,
              k * count + l,
              (spread[i] - sandwich.get(i, i) * own[i] / precision / 2) / precision);
        }
      }
    }
    return losses;
  }

  /**
   * Replaces a small matrix by its inverse, and returns its determinant, or 0 if it is not positive
   * definite. A library's call would cost more than the arithmetic.
   */
  static double invert(Matrix matrix) {
    double determinant = 1;
    for (int k = 0; k < matrix.rows; k++) {
      double pivot = matrix.get(k, k);
      if (!(pivot > 0)) {
        return 0;
      }
      determinant *= pivot;
      matrix.set(k, k, 1);
      for (int l = 0; l < matrix.rows; l++) {
        matrix.set(k, l, matrix.get(k, l) / pivot);
      }
      for (int i = 0; i < matrix.rows; i++) {
        double factor = i == k ? 0 : matrix.get(i, k);
        matrix.add(i, k, -factor);
        for (int l = 0; l < matrix.rows; l++) {
          matrix.add(i, l, -factor * matrix.get(k, l));
        }
      }
    }
    return determinant;
  }
}
