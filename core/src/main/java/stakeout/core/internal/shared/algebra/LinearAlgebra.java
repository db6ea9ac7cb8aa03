package stakeout.core.internal.shared.algebra;

import java.util.List;

/** The dense linear algebra that everything else is built on. */
public interface LinearAlgebra {
  /**
   * Work below this many operations, even if it recurs for a prior, ends before the native library
   * has loaded.
   */
  double NATIVE_WORK = 5e7;

  /** Eigenvalues in ascending order, with their eigenvectors as rows. */
  record Eigen(double[] values, Matrix vectors) {}

  /**
   * Chooses a back end for a whole job by its number of floating-point operations. The choice never
   * depends on timing or on earlier jobs, so results repeat exactly.
   */
  static LinearAlgebra forWork(double operations) {
    return operations < NATIVE_WORK
        ? portable()
        : OpenBlas.load().orElseGet(LinearAlgebra::portable);
  }

  /** Starts to load the native library on another thread, for a job that is sure to want it. */
  static void loadSoon() {
    Thread loader = new Thread(OpenBlas::load, "stakeout-native-loader");
    loader.setDaemon(true);
    loader.start();
  }

  /** Returns a warning if this much work would have gone to the native library, and cannot. */
  static List<String> warnings(double operations) {
    return operations < 100 * NATIVE_WORK ? List.of() : OpenBlas.failure().stream().toList();
  }

  static LinearAlgebra portable() {
    return OjAlgo.INSTANCE;
  }

  /**
   * Replaces a symmetric matrix, given by its lower triangle, by its lower Cholesky factor. Returns
   * false if it has none.
   */
  boolean cholesky(Matrix symmetric);

  /** Replaces B by L⁻¹B, or by L⁻ᵀB if transposed. */
  void solve(Matrix lower, boolean transposed, Matrix b);

  /** Replaces B by LB, or by LᵀB if transposed. */
  default void multiply(Matrix lower, boolean transposed, Matrix b) {
    System.arraycopy(product(lower, transposed, b, false).data, 0, b.data, 0, b.data.length);
  }

  /** A factor that is kept ready for many solves, from any thread. */
  interface Triangle extends AutoCloseable {
    /** Replaces B by L⁻¹B, and returns it. */
    Matrix solve(Matrix b);

    @Override
    default void close() {}
  }

  /** Prepares to solve for this many columns in all. The condition number is that of LLᵀ. */
  default Triangle hold(Matrix lower, int columns, double condition) {
    return b -> {
      solve(lower, false, b);
      return b;
    };
  }

  /** Returns L⁻¹. */
  default Matrix invertTriangle(Matrix lower) {
    Matrix inverse = Matrix.identity(lower.rows);
    solve(lower, false, inverse);
    return inverse;
  }

  /** Returns (LLᵀ)⁻¹. */
  Matrix inverse(Matrix lower);

  /** Adds factor · op(A) · op(B) to C, where op transposes if asked. */
  void addProduct(
      double factor, Matrix a, boolean transposeA, Matrix b, boolean transposeB, Matrix c);

  /** Adds AAᵀ to the lower triangle of C. The upper one is left undefined. */
  default void addSquare(Matrix a, Matrix c) {
    addProduct(1, a, false, a, true, c);
  }

  Eigen eigen(Matrix symmetric);

  /** Returns the eigenvalues alone, in ascending order. */
  double[] eigenvalues(Matrix symmetric);

  /** Returns op(A) · op(B). */
  default Matrix product(Matrix a, boolean transposeA, Matrix b, boolean transposeB) {
    Matrix c = new Matrix(transposeA ? a.columns : a.rows, transposeB ? b.rows : b.columns);
    addProduct(1, a, transposeA, b, transposeB, c);
    return c;
  }

  default Matrix product(Matrix a, Matrix b) {
    return product(a, false, b, false);
  }
}
