package stakeout.bayes.internal.history;

import java.util.Arrays;
import java.util.stream.IntStream;
import stakeout.core.NumericalException;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * Conditions the gaps (NaN) of a Gaussian vector with mean 0 on its readings. Every date has other
 * gaps, so it factorises the smaller side: the gaps' block of P = Σ⁻¹, or the readings' block of Σ.
 */
final class GapFiller {
  /** A row's positions with a reading and without. */
  private record Split(int[] seen, int[] gaps) {
    static Split of(double[] row) {
      return new Split(
          Indices.where(row.length, i -> !Double.isNaN(row[i])),
          Indices.where(row.length, i -> Double.isNaN(row[i])));
    }

    boolean isSparse() {
      return seen.length < gaps.length;
    }

    int[] smaller() {
      return isSparse() ? seen : gaps;
    }
  }

  private final Matrix covariance;
  private final Matrix precision;
  private final LinearAlgebra algebra;

  GapFiller(Matrix covariance, LinearAlgebra algebra) {
    this.covariance = covariance;
    this.precision = Factor.of(covariance.copy(), algebra).inverse();
    this.algebra = algebra;
  }

  Matrix precision() {
    return precision;
  }

  /** Replaces each gap by its conditional mean, and returns the row. */
  double[] fill(double[] row) {
    Split split = Split.of(row);
    fill(row, split, lower(split));
    return row;
  }

  private Matrix lower(Split split) {
    Matrix block =
        (split.isSparse() ? covariance : precision).select(split.smaller(), split.smaller());
    if (block.rows > 0 && !algebra.cholesky(block)) {
      throw new NumericalException(
          "the covariance of the stations is singular; leave out stations that copy one another");
    }
    return block;
  }

  private void fill(double[] row, Split split, Matrix lower) {
    Arrays.stream(split.gaps).forEach(i -> row[i] = 0);
    if (lower.rows == 0) {
      return;
    }
    Matrix solved =
        Matrix.column(
            Arrays.stream(split.smaller())
                .mapToDouble(i -> split.isSparse() ? row[i] : -rowTimes(precision, i, row))
                .toArray());
    algebra.solve(lower, false, solved);
    algebra.solve(lower, true, solved);
    double[] filled =
        split.isSparse()
            ? algebra.product(covariance.select(split.gaps, split.seen), solved).data
            : solved.data;
    for (int k = 0; k < filled.length; k++) {
      row[split.gaps[k]] = filled[k];
    }
  }

  /** Two sums, since each addition to one must wait for the last. */
  private static double rowTimes(Matrix matrix, int row, double[] vector) {
    int start = row * vector.length;
    int odd = vector.length % 2;
    double first = odd * matrix.data[start] * vector[0];
    double second = 0;
    for (int j = odd; j < vector.length; j += 2) {
      first += matrix.data[start + j] * vector[j];
      second += matrix.data[start + j + 1] * vector[j + 1];
    }
    return first + second;
  }

  /** Each reading less its prediction from the other readings, with its variance. NaN at gaps. */
  record LeftOutRow(double[] residuals, double[] variances) {}

  LeftOutRow leaveOneOut(double[] row) {
    Split split = Split.of(row);
    double[] residuals = row.clone();
    double[] variances = row.clone();
    if (split.seen.length == 0) {
      return new LeftOutRow(residuals, variances);
    }
    Matrix lower = lower(split);
    double[] duals;
    double[] precisions = new double[split.seen.length];
    if (split.isSparse()) {
      Matrix inverse = algebra.inverse(lower);
      double[] seen = Vectors.select(row, split.seen);
      duals =
          IntStream.range(0, seen.length).mapToDouble(k -> rowTimes(inverse, k, seen)).toArray();
      Arrays.setAll(precisions, k -> inverse.get(k, k));
    } else {
      double[] filled = row.clone();
      fill(filled, split, lower);
      duals = Arrays.stream(split.seen).mapToDouble(i -> rowTimes(precision, i, filled)).toArray();
      Matrix shared = precision.select(split.gaps, split.seen);
      if (lower.rows > 0) {
        algebra.solve(lower, false, shared);
      }
      double[] lost = shared.columnDots(shared);
      Arrays.setAll(precisions, k -> precision.get(split.seen[k], split.seen[k]) - lost[k]);
    }
    for (int k = 0; k < duals.length; k++) {
      residuals[split.seen[k]] = duals[k] / precisions[k];
      variances[split.seen[k]] = 1 / precisions[k];
    }
    return new LeftOutRow(residuals, variances);
  }

  /** Fills rows, and sums the covariances of the errors so made: the E step of EM. */
  final class Expectation {
    private final Matrix ofGaps = new Matrix(covariance.rows, covariance.rows);
    private final Matrix ofReadings = new Matrix(covariance.rows, covariance.rows);
    private int sparseRows;

    double[] fill(double[] row) {
      Split split = Split.of(row);
      Matrix lower = lower(split);
      GapFiller.this.fill(row, split, lower);
      sparseRows += split.isSparse() ? 1 : 0;
      Matrix sum = split.isSparse() ? ofReadings : ofGaps;
      Matrix inverse = lower.rows == 0 ? lower : algebra.inverse(lower);
      int[] side = split.smaller();
      for (int a = 0; a < side.length; a++) {
        for (int b = 0; b < side.length; b++) {
          sum.add(side[a], side[b], inverse.get(a, b));
        }
      }
      return row;
    }

    /** A sparse row leaves Σ − ΣAΣ, with A the inverse of its readings' block. Call it once. */
    Matrix errors() {
      if (sparseRows > 0) {
        ofGaps.add(sparseRows, covariance);
        algebra.addProduct(
            -1, covariance, false, algebra.product(ofReadings, covariance), false, ofGaps);
      }
      return ofGaps;
    }
  }
}
