package stakeout.core.internal.shared.algebra;

/**
 * Work with a few columns on one side. It reads a large matrix once, where either library would
 * first copy it. Each method returns false, and does nothing, if the work is not of that kind.
 */
final class ThinAlgebra {
  private static final int FEW = 3;

  private ThinAlgebra() {}

  static boolean solve(Matrix lower, boolean transposed, Matrix b) {
    if (b.columns == 1) {
      solve(lower, transposed, b.data);
    } else if (b.columns <= 4 && !transposed) {
      solveFour(lower, b);
    } else if (b.columns <= 4) {
      for (int j = 0; j < b.columns; j++) {
        int column = j;
        double[] x = Vectors.of(b.rows, i -> b.get(i, column));
        solve(lower, true, x);
        for (int i = 0; i < x.length; i++) {
          b.set(i, j, x[i]);
        }
      }
    }
    return b.columns <= 4;
  }

  /** Solves for up to four columns in one pass over L. */
  private static void solveFour(Matrix lower, Matrix b) {
    double[] x = new double[4 * b.rows];
    for (int i = 0; i < b.rows; i++) {
      System.arraycopy(b.data, i * b.columns, x, 4 * i, b.columns);
      substitute(lower.data, i * b.rows, x, i);
      System.arraycopy(x, 4 * i, b.data, i * b.columns, b.columns);
    }
  }

  private static void substitute(double[] lower, int row, double[] x, int i) {
    double p = x[4 * i];
    double q = x[4 * i + 1];
    double r = x[4 * i + 2];
    double s = x[4 * i + 3];
    for (int j = 0; j < i; j++) {
      double entry = lower[row + j];
      p -= entry * x[4 * j];
      q -= entry * x[4 * j + 1];
      r -= entry * x[4 * j + 2];
      s -= entry * x[4 * j + 3];
    }
    x[4 * i] = p / lower[row + i];
    x[4 * i + 1] = q / lower[row + i];
    x[4 * i + 2] = r / lower[row + i];
    x[4 * i + 3] = s / lower[row + i];
  }

  static void solve(Matrix lower, boolean transposed, double[] x) {
    int size = x.length;
    for (int i = 0; !transposed && i < size; i++) {
      x[i] = (x[i] - Packed.dot(lower.data, i * size, x, 0, i)) / lower.get(i, i);
    }
    for (int i = size - 1; transposed && i >= 0; i--) {
      x[i] /= lower.get(i, i);
      add(-x[i], lower.data, i * size, x, 0, i);
    }
  }

  static boolean addProduct(
      double factor, Matrix a, boolean transposeA, Matrix b, boolean transposeB, Matrix c) {
    if (transposeA && !transposeB && a.columns <= FEW) {
      for (int i = 0; i < b.rows; i++) {
        for (int k = 0; k < a.columns; k++) {
          add(factor * a.get(i, k), b.data, i * b.columns, c.data, k * c.columns, b.columns);
        }
      }
      return true;
    }
    if (!transposeA && b.data.length == a.columns) {
      for (int i = 0; i < a.rows; i++) {
        c.data[i] += factor * Packed.dot(a.data, i * a.columns, b.data, 0, a.columns);
      }
      return true;
    }
    if (!transposeA && a.columns == 1) {
      for (int i = 0; i < a.rows; i++) {
        add(factor * a.data[i], b.data, 0, c.data, i * c.columns, c.columns);
      }
      return true;
    }
    return false;
  }

  private static void add(
      double factor, double[] source, int inSource, double[] sum, int inSum, int length) {
    for (int j = 0; j < length; j++) {
      sum[inSum + j] += factor * source[inSource + j];
    }
  }
}
