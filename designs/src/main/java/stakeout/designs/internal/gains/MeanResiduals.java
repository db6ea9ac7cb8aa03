package stakeout.designs.internal.gains;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;

/** Rows for a weighted mean, which have taken in the roots of the weights. Only |ρ|² counts. */
final class MeanResiduals implements Residuals {
  private static final int RUN = 32;
  private static final int MOST_TO_COMPRESS = 500;

  /** In a rough field, a sweep leaves out runs of targets that hold this share of its row. */
  private static final double FAINT = 3e-4;

  private final double[][] rows;
  private final double[] squares;
  private final boolean rough;
  private final boolean sparse;

  /** Targets that are near each other should be near in the rows. */
  MeanResiduals(double[][] rows, boolean rough, LinearAlgebra algebra) {
    boolean few = rough && rows.length <= MOST_TO_COMPRESS && 3 * rows.length < rows[0].length;
    this.rows = few ? compressed(rows, algebra) : rows;
    this.squares =
        Arrays.stream(rows).mapToDouble(row -> Residuals.dot(row, row, 0, row.length)).toArray();
    this.rough = rough;
    this.sparse = rough && !few;
  }

  /** Returns shorter rows with the same inner products: the Cholesky factor of those. */
  private static double[][] compressed(double[][] rows, LinearAlgebra algebra) {
    int count = rows.length;
    Matrix moments = new Matrix(count, count);
    algebra.addSquare(Matrix.ofRows(rows), moments);
    double[][] lower = new double[count][count];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = moments.get(i, j) - Residuals.dot(lower[i], lower[j], 0, j);
        // A row that the earlier ones span brings no column of its own.
        lower[i][j] =
            j < i
                ? (lower[j][j] > 0 ? rest / lower[j][j] : 0)
                : rest > 1e-10 * moments.get(i, i) ? Math.sqrt(rest) : 0;
      }
    }
    return lower;
  }

  @Override
  public double change(int row, double pivot) {
    return -squares[row] / pivot;
  }

  @Override
  public Update sweep(int swept, double pivot, boolean keep) {
    double[] own = rows[swept];
    BitSet felt = new BitSet();
    for (int from = 0; from < own.length; from += RUN) {
      int to = Math.min(own.length, from + RUN);
      felt.set(
          from,
          to,
          !sparse || Residuals.dot(own, own, from, to) > FAINT * squares[swept] * RUN / own.length);
    }
    int[] starts = felt.stream().filter(t -> t == 0 || !felt.get(t - 1)).toArray();
    int[] ends = Arrays.stream(starts).map(felt::nextClearBit).toArray();
    double energy =
        IntStream.range(0, starts.length)
            .mapToDouble(k -> Residuals.dot(own, own, starts[k], ends[k]))
            .sum();
    return new Update() {
      @Override
      public double apply(int row, double factor, double later) {
        double overlap = 0;
        for (int k = 0; k < starts.length; k++) {
          overlap += Residuals.dot(rows[row], own, starts[k], ends[k]);
          if (keep) {
            Matrix.add(rows[row], -factor, own, starts[k], ends[k]);
          }
        }
        // A smooth field's rows shrink so far that the short way would leave only round-off.
        double square =
            keep && !rough
                ? Residuals.dot(rows[row], rows[row], 0, own.length)
                : Math.max(0, squares[row] + factor * (factor * energy - 2 * overlap));
        squares[row] = keep ? square : squares[row];
        return -square / later;
      }

      @Override
      public double work() {
        return 40 + (keep ? 1.5 : 1) * felt.cardinality();
      }
    };
  }

  @Override
  public void scale(int row, double factor) {
    Vectors.scale(rows[row], factor);
    squares[row] = Residuals.dot(rows[row], rows[row], 0, columns());
  }

  @Override
  public int columns() {
    return rows[0].length;
  }
}
