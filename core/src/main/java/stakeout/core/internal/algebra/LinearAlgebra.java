package stakeout.core.internal.algebra;

/** The dense linear algebra that everything else is built on. */
public interface LinearAlgebra {
  /** Work below this many operations ends before the native library would have loaded. */
  double NATIVE_WORK = 1e9;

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

  static LinearAlgebra portable() {
    return OjAlgo.INSTANCE;
  }

  /** Replaces a symmetric matrix by its lower Cholesky factor. Returns false if it has none. */
  boolean cholesky(Matrix symmetric);

  /** Replaces B by L⁻¹B, or by L⁻ᵀB if transposed. */
  void solve(Matrix lower, boolean transposed, Matrix b);

  /** Returns (LLᵀ)⁻¹. */
  Matrix inverse(Matrix lower);

  /** Adds factor · op(A) · op(B) to C, where op transposes if asked. */
  void addProduct(
      double factor, Matrix a, boolean transposeA, Matrix b, boolean transposeB, Matrix c);

  Eigen eigen(Matrix symmetric);

  /** Returns the eigenvalues alone, in ascending order. */
  static double[] eigenvalues(Matrix symmetric) {
    return OjAlgo.eigenvalues(symmetric);
  }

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
