package stakeout.core.internal.shared.algebra;

import static org.bytedeco.openblas.global.openblas.CblasColMajor;

import java.util.Arrays;
import java.util.Optional;
import org.bytedeco.openblas.global.openblas;
import stakeout.core.NumericalException;

/** The native back end. The system property {@code stakeout.native=false} switches it off. */
final class OpenBlas implements LinearAlgebra {
  /** Our lower triangle by rows is LAPACK's upper one by columns. */
  static final byte UPPER = 'U';

  private static final LinearAlgebra PORTABLE = LinearAlgebra.portable();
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
      NativeCalls.attempt(() -> openblas.blas_set_num_threads(1));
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

  /** One native copy serves every thread. */
  @Override
  public Triangle hold(Matrix lower, int columns, double condition) {
    if (columns < 4 * Math.min(lower.rows, 256)) {
      return LinearAlgebra.super.hold(lower, columns, condition);
    }
    boolean inverted = columns >= 4 * lower.rows && condition < Factor.SAFE_TO_INVERT;
    NativeMatrix held = NativeMatrix.ofLower(lower);
    if (inverted) {
      NativeCalls.attempt(() -> held.invert(false));
    }
    return new Triangle() {
      @Override
      public Matrix solve(Matrix b) {
        NativeCalls.run(
            b.data.length,
            () -> apply(held, inverted, false, b),
            () -> PORTABLE.solve(lower, false, b));
        return b;
      }

      @Override
      public void close() {
        held.close();
      }
    };
  }

  /** Replaces B by its product with a lower triangle, or with that triangle's inverse. */
  private static void apply(NativeMatrix lower, boolean multiply, boolean transposed, Matrix b) {

    try (NativeMatrix copy = NativeMatrix.of(b)) {
      if (multiply) {
        copy.multiply(lower, transposed);
      } else {
        copy.solve(lower, transposed, true);
      }
      copy.copyTo(b, 0);
    }
  }

  private static void apply(
      Matrix lower, boolean multiply, boolean transposed, Matrix b, Runnable standIn) {
    NativeCalls.run(
        (long) lower.data.length + b.data.length,
        () -> {
          try (NativeMatrix held = NativeMatrix.ofLower(lower)) {
            apply(held, multiply, transposed, b);
          }
        },
        standIn);
  }

  @Override
  public void solve(Matrix lower, boolean transposed, Matrix b) {
    if (b.data.length > 0 && !ThinAlgebra.solve(lower, transposed, b)) {
      apply(lower, false, transposed, b, () -> PORTABLE.solve(lower, transposed, b));
    }
  }

  @Override
  public void multiply(Matrix lower, boolean transposed, Matrix b) {
    apply(lower, true, transposed, b, () -> PORTABLE.multiply(lower, transposed, b));
  }

  /** Returns what {@link Strips#inverse} does, by one call if the matrix is small. */
  private static Optional<Matrix> inverse(Matrix matrix, boolean squared) {
    if (Strips.suit(matrix)) {
      return Strips.inverse(matrix, squared);
    }
    return NativeCalls.call(
        matrix.data.length,
        () -> {
          try (NativeMatrix copy = NativeMatrix.of(matrix)) {
            copy.invert(squared);
            Matrix result = new Matrix(matrix.rows, matrix.columns);
            copy.copyTo(result, 0);
            return Optional.of(result);
          }
        },
        Optional::empty);
  }

  @Override
  public Matrix invertTriangle(Matrix lower) {
    return inverse(lower, false).orElseGet(() -> PORTABLE.invertTriangle(lower));
  }

  @Override
  public Matrix inverse(Matrix lower) {
    return inverse(lower, true).map(Matrix::mirrorLower).orElseGet(() -> PORTABLE.inverse(lower));
  }

  @Override
  public boolean cholesky(Matrix symmetric) {
    int size = symmetric.rows;
    boolean definite = Strips.cholesky(symmetric).orElseGet(() -> PORTABLE.cholesky(symmetric));
    for (int i = 0; i < size; i++) {
      Arrays.fill(symmetric.data, i * size + i + 1, (i + 1) * size, 0);
    }
    return definite;
  }

  @Override
  public Matrix product(Matrix a, Matrix b) {
    return Strips.suit(a) && Strips.suit(b)
        ? Strips.product(a, b).orElseGet(() -> PORTABLE.product(a, b))
        : product(a, false, b, false);
  }

  @Override
  public void addProduct(
      double factor, Matrix a, boolean transposeA, Matrix b, boolean transposeB, Matrix c) {
    if (a.data.length > 0
        && b.data.length > 0
        && !ThinAlgebra.addProduct(factor, a, transposeA, b, transposeB, c)) {
      NativeCalls.run(
          (long) a.data.length + b.data.length + c.data.length,
          () -> {
            try (NativeMatrix left = NativeMatrix.of(a);
                NativeMatrix right = NativeMatrix.of(b);
                NativeMatrix sum = NativeMatrix.of(c)) {
              sum.addProduct(factor, left, transposeA, right, transposeB, 1);
              sum.copyTo(c, 0);
            }
          },
          () -> PORTABLE.addProduct(factor, a, transposeA, b, transposeB, c));
    }
  }

  @Override
  public void addSquare(Matrix a, Matrix c) {
    NativeCalls.run(
        (long) a.data.length + c.data.length,
        () -> {
          try (NativeMatrix root = NativeMatrix.of(a);
              NativeMatrix sum = NativeMatrix.of(c)) {
            sum.addSquare(1, root);
            sum.copyTo(c, 0);
          }
        },
        () -> PORTABLE.addSquare(a, c));
  }

  @Override
  public Eigen eigen(Matrix symmetric) {
    Matrix vectors = symmetric.copy();
    return NativeCalls.call(
        3L * vectors.data.length,
        () -> new Eigen(decompose(vectors, 'V'), vectors),
        () -> PORTABLE.eigen(symmetric));
  }

  @Override
  public double[] eigenvalues(Matrix symmetric) {
    return NativeCalls.call(
        symmetric.data.length,
        () -> decompose(symmetric.copy(), 'N'),
        () -> PORTABLE.eigenvalues(symmetric));
  }

  private static double[] decompose(Matrix matrix, char job) {
    double[] values = new double[matrix.rows];
    check(
        openblas.LAPACKE_dsyevd(
            CblasColMajor, (byte) job, UPPER, matrix.rows, matrix.data, matrix.rows, values));
    return values;
  }

  static void check(int status) {
    if (status != 0) {
      throw new NumericalException(
          "a matrix decomposition failed (LAPACK status "
              + status
              + "); rescale the model or add `noise`");
    }
  }
}
