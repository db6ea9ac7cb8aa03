package stakeout.core.internal.algebra;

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
    }
    return b.columns == 1;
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
