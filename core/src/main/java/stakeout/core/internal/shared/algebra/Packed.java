package stakeout.core.internal.shared.algebra;

/** Small symmetric or lower triangular matrices, stored as their lower triangle row after row. */
public final class Packed {
  private Packed() {}

  /** Returns where a row begins, which is also the length of all the rows before it. */
  public static int start(int row) {
    return (int) ((long) row * (row + 1) / 2);
  }

  /** Replaces a matrix by its Cholesky factor. Returns false if it has none. */
  public static boolean cholesky(double[] a, int size) {
    for (int j = 0; j < size; j++) {
      int pivot = start(j);
      double square = a[pivot + j] - dot(a, pivot, a, pivot, j);
      if (!(square > 0)) {
        return false;
      }
      a[pivot + j] = Math.sqrt(square);
      eliminate(a, size, j);
    }
    return true;
  }

  /** Fills in one column, four rows at a time, because a single sum waits on each addition. */
  private static void eliminate(double[] a, int size, int j) {
    int pivot = start(j);
    double reciprocal = 1 / a[pivot + j];
    int i = j + 1;
    int first = pivot + i;
    for (; i + 3 < size; i += 4) {
      int second = first + i + 1;
      int third = second + i + 2;
      int fourth = third + i + 3;
      double p = a[first + j];
      double q = a[second + j];
      double r = a[third + j];
      double s = a[fourth + j];
      for (int k = 0; k < j; k++) {
        double shared = a[pivot + k];
        p -= shared * a[first + k];
        q -= shared * a[second + k];
        r -= shared * a[third + k];
        s -= shared * a[fourth + k];
      }
      a[first + j] = p * reciprocal;
      a[second + j] = q * reciprocal;
      a[third + j] = r * reciprocal;
      a[fourth + j] = s * reciprocal;
      first = fourth + i + 4;
    }
    for (; i < size; first += ++i) {
      a[first + j] = (a[first + j] - dot(a, pivot, a, first, j)) * reciprocal;
    }
  }

  /** Replaces x by L⁻¹x. */
  public static void solve(double[] lower, double[] x) {
    for (int i = 0, row = 0; i < x.length; row += ++i) {
      x[i] = (x[i] - dot(lower, row, x, 0, i)) / lower[row + i];
    }
  }

  /** Replaces x by L⁻ᵀx. */
  public static void solveTransposed(double[] lower, double[] x) {
    for (int i = x.length - 1; i >= 0; i--) {
      int row = start(i);
      double solved = x[i] / lower[row + i];
      x[i] = solved;
      for (int j = 0; j < i; j++) {
        x[j] -= lower[row + j] * solved;
      }
    }
  }

  /**
   * Adds to y the product of x with some rows of a symmetric matrix, and with their mirror image.
   */
  public static void addProduct(double[] rows, int from, int to, double[] x, double[] y) {
    for (int i = from, row = 0; i < to; row += ++i) {
      double own = x[i];
      double sum = rows[row + i] * own;
      for (int j = 0; j < i; j++) {
        double entry = rows[row + j];
        sum += entry * x[j];
        y[j] += entry * own;
      }
      y[i] += sum;
    }
  }

  /** Returns the inner product of two runs of numbers. */
  public static double dot(double[] a, int inA, double[] b, int inB, int length) {
    double even = 0;
    double odd = 0;
    int k = 0;
    for (; k + 1 < length; k += 2) {
      even += a[inA + k] * b[inB + k];
      odd += a[inA + k + 1] * b[inB + k + 1];
    }
    return even + odd + (k < length ? a[inA + k] * b[inB + k] : 0);
  }
}
