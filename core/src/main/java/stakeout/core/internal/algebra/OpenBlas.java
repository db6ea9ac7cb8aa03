package stakeout.core.internal.algebra;

import java.util.Arrays;
import java.util.Optional;
import org.bytedeco.openblas.global.openblas;
import stakeout.core.NumericalException;

/** The native back end. The system property {@code stakeout.native=false} switches it off. */
final class OpenBlas implements LinearAlgebra {
  private static final int ROW_MAJOR = 101;
  private static final int COLUMN_MAJOR = 102;
  private static final int PLAIN = 111;
  private static final int TRANSPOSED = 112;
  private static final int LOWER = 122;
  private static final int NON_UNIT = 131;
  private static final int LEFT = 141;

  /** Our lower triangle by rows is LAPACK's upper one by columns. */
  private static final byte UPPER = 'U';

  private static final class Loaded {
    static final Optional<LinearAlgebra> LIBRARY = start();
  }

  private OpenBlas() {}

  static Optional<LinearAlgebra> load() {
    return "false".equals(System.getProperty("stakeout.native"))
        ? Optional.empty()
        : Loaded.LIBRARY;
  }

  private static Optional<LinearAlgebra> start() {
    try {
      // Blocks of work run in parallel above this layer; threads inside it would change round-off.
      openblas.blas_set_num_threads(1);
      LinearAlgebra library = new OpenBlas();
      return library.cholesky(Matrix.identity(1)) ? Optional.of(library) : Optional.empty();
    } catch (LinkageError | RuntimeException absent) {
      return Optional.empty();
    }
  }

  @Override
  public boolean cholesky(Matrix symmetric) {
    int size = symmetric.rows;
    if (openblas.LAPACKE_dpotrf_work(COLUMN_MAJOR, UPPER, size, symmetric.data, size) != 0) {
      return false;
    }
    for (int i = 0; i < size; i++) {
      Arrays.fill(symmetric.data, i * size + i + 1, (i + 1) * size, 0);
    }
    return true;
  }

  @Override
  public void solve(Matrix lower, boolean transposed, Matrix b) {
    if (b.data.length > 0) {
      openblas.cblas_dtrsm(
          ROW_MAJOR,
          LEFT,
          LOWER,
          transposed ? TRANSPOSED : PLAIN,
          NON_UNIT,
          b.rows,
          b.columns,
          1,
          lower.data,
          lower.columns,
          b.data,
          b.columns);
    }
  }

  @Override
  public Matrix inverse(Matrix lower) {
    Matrix inverse = lower.copy();
    check(openblas.LAPACKE_dpotri_work(COLUMN_MAJOR, UPPER, lower.rows, inverse.data, lower.rows));
    return inverse.mirrorLower();
  }

  @Override
  public void addProduct(
      double factor, Matrix a, boolean transposeA, Matrix b, boolean transposeB, Matrix c) {
    if (a.data.length > 0 && b.data.length > 0) {
      openblas.cblas_dgemm(
          ROW_MAJOR,
          transposeA ? TRANSPOSED : PLAIN,
          transposeB ? TRANSPOSED : PLAIN,
          c.rows,
          c.columns,
          transposeA ? a.rows : a.columns,
          factor,
          a.data,
          a.columns,
          b.data,
          b.columns,
          1,
          c.data,
          c.columns);
    }
  }

  @Override
  public void addSquare(Matrix a, Matrix c) {
    openblas.cblas_dsyrk(
        ROW_MAJOR, LOWER, PLAIN, a.rows, a.columns, 1, a.data, a.columns, 1, c.data, c.columns);
  }

  @Override
  public Eigen eigen(Matrix symmetric) {
    Matrix vectors = symmetric.copy();
    return new Eigen(decompose(vectors, 'V'), vectors);
  }

  @Override
  public double[] eigenvalues(Matrix symmetric) {
    return decompose(symmetric.copy(), 'N');
  }

  private static double[] decompose(Matrix matrix, char job) {
    double[] values = new double[matrix.rows];
    check(
        openblas.LAPACKE_dsyevd(
            COLUMN_MAJOR, (byte) job, UPPER, matrix.rows, matrix.data, matrix.rows, values));
    return values;
  }

  private static void check(int status) {
    if (status != 0) {
      throw new NumericalException(
          "a matrix decomposition failed (LAPACK status "
              + status
              + "); rescale the model or add `noise`");
    }
  }
}
