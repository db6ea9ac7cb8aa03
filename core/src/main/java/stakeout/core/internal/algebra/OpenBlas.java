package stakeout.core.internal.algebra;

import java.util.Arrays;
import java.util.Optional;
import org.bytedeco.javacpp.DoublePointer;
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

  private static final LinearAlgebra INSTANCE = new OpenBlas();

  private static final class Loaded {
    static final Optional<String> FAILURE = start();
  }

  private OpenBlas() {}

  static Optional<LinearAlgebra> load() {
    return isOff() || Loaded.FAILURE.isPresent() ? Optional.empty() : Optional.of(INSTANCE);
  }

  static Optional<String> failure() {
    return isOff() ? Optional.empty() : Loaded.FAILURE;
  }

  private static boolean isOff() {
    return "false".equals(System.getProperty("stakeout.native"));
  }

  private static Optional<String> start() {
    try {
      NativeCalls.closeAtExit();
      // Blocks of work run in parallel above this layer; threads inside it would change round-off.
      NativeCalls.run(0, () -> openblas.blas_set_num_threads(1), () -> {});
      check(INSTANCE.cholesky(Matrix.identity(1)) ? 0 : 1);
      return Optional.empty();
    } catch (LinkageError | RuntimeException absent) {
      return Optional.of(
          "OpenBLAS could not be loaded ("
              + String.valueOf(absent.getMessage()).lines().findFirst().orElse("")
              + "), so large matrices take about ten times as long; it needs a supported platform"
              + " and a home folder that it can write to");
    }
  }

  /**
   * One native copy serves every thread. A product with L⁻¹ is quicker than a solve, and as good
   * unless Σ is ill-conditioned.
   */
  @Override
  public Triangle hold(Matrix lower, int columns, double condition) {
    if (columns < 4 * Math.min(lower.rows, 256)) {
      return LinearAlgebra.super.hold(lower, columns, condition);
    }
    int size = lower.rows;
    boolean inverted = columns >= 4 * size && condition < 1e8;
    DoublePointer held = new DoublePointer(lower.data);
    if (inverted) {
      NativeCalls.run(
          0,
          () ->
              check(
                  openblas.LAPACKE_dtrtri_work(COLUMN_MAJOR, UPPER, (byte) 'N', size, held, size)),
          () -> {});
    }
    return new Triangle() {
      @Override
      public Matrix solve(Matrix b) {
        NativeCalls.run(
            b.data.length,
            () -> {
              try (DoublePointer copy = new DoublePointer(b.data)) {
                if (inverted) {
                  openblas.cblas_dtrmm(
                      ROW_MAJOR, LEFT, LOWER, PLAIN, NON_UNIT, size, b.columns, 1, held, size, copy,
                      b.columns);
                } else {
                  openblas.cblas_dtrsm(
                      ROW_MAJOR, LEFT, LOWER, PLAIN, NON_UNIT, size, b.columns, 1, held, size, copy,
                      b.columns);
                }
                copy.get(b.data);
              }
            },
            () -> LinearAlgebra.portable().solve(lower, false, b));
        return b;
      }

      @Override
      public void close() {
        held.close();
      }
    };
  }

  @Override
  public Matrix invertTriangle(Matrix lower) {
    return NativeCalls.call(
        lower.data.length,
        () -> {
          Matrix inverse = lower.copy();
          check(
              openblas.LAPACKE_dtrtri_work(
                  COLUMN_MAJOR, UPPER, (byte) 'N', lower.rows, inverse.data, lower.rows));
          return inverse;
        },
        () -> LinearAlgebra.portable().invertTriangle(lower));
  }

  @Override
  public boolean cholesky(Matrix symmetric) {
    int size = symmetric.rows;
    if (!NativeCalls.call(
        symmetric.data.length,
        () -> openblas.LAPACKE_dpotrf_work(COLUMN_MAJOR, UPPER, size, symmetric.data, size) == 0,
        () -> LinearAlgebra.portable().cholesky(symmetric))) {
      return false;
    }
    for (int i = 0; i < size; i++) {
      Arrays.fill(symmetric.data, i * size + i + 1, (i + 1) * size, 0);
    }
    return true;
  }

  @Override
  public void solve(Matrix lower, boolean transposed, Matrix b) {
    if (b.data.length > 0 && !ThinAlgebra.solve(lower, transposed, b)) {
      NativeCalls.run(
          (long) lower.data.length + b.data.length,
          () ->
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
                  b.columns),
          () -> LinearAlgebra.portable().solve(lower, transposed, b));
    }
  }

  @Override
  public Matrix inverse(Matrix lower) {
    return NativeCalls.call(
        lower.data.length,
        () -> {
          Matrix inverse = lower.copy();
          check(
              openblas.LAPACKE_dpotri_work(
                  COLUMN_MAJOR, UPPER, lower.rows, inverse.data, lower.rows));
          return inverse.mirrorLower();
        },
        () -> LinearAlgebra.portable().inverse(lower));
  }

  @Override
  public void addProduct(
      double factor, Matrix a, boolean transposeA, Matrix b, boolean transposeB, Matrix c) {
    if (a.data.length > 0
        && b.data.length > 0
        && !ThinAlgebra.addProduct(factor, a, transposeA, b, transposeB, c)) {
      NativeCalls.run(
          (long) a.data.length + b.data.length + c.data.length,
          () ->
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
                  c.columns),
          () -> LinearAlgebra.portable().addProduct(factor, a, transposeA, b, transposeB, c));
    }
  }

  @Override
  public void addSquare(Matrix a, Matrix c) {
    NativeCalls.run(
        (long) a.data.length + c.data.length,
        () ->
            openblas.cblas_dsyrk(
                ROW_MAJOR, LOWER, PLAIN, a.rows, a.columns, 1, a.data, a.columns, 1, c.data,
                c.columns),
        () -> LinearAlgebra.portable().addSquare(a, c));
  }

  @Override
  public Eigen eigen(Matrix symmetric) {
    Matrix vectors = symmetric.copy();
    return NativeCalls.call(
        3L * vectors.data.length,
        () -> new Eigen(decompose(vectors, 'V'), vectors),
        () -> LinearAlgebra.portable().eigen(symmetric));
  }

  @Override
  public double[] eigenvalues(Matrix symmetric) {
    return NativeCalls.call(
        symmetric.data.length,
        () -> decompose(symmetric.copy(), 'N'),
        () -> LinearAlgebra.portable().eigenvalues(symmetric));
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
