package stakeout.core.internal.algebra;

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
