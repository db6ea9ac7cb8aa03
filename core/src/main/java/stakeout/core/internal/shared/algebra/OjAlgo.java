package stakeout.core.internal.shared.algebra;

import java.util.Arrays;
import java.util.Optional;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import stakeout.core.NumericalException;
import stakeout.core.internal.shared.Indices;

/** The portable back end. ojAlgo stores by columns, so it sees each of our arrays transposed. */
final class OjAlgo implements LinearAlgebra {
  static final OjAlgo INSTANCE = new OjAlgo();

  static {
    // Otherwise ojAlgo prints a notice on standard output when it does not know the hardware.
    System.setProperty("shut.up.ojAlgo", "true");
  }

  private OjAlgo() {}

  @Override
  public boolean cholesky(Matrix symmetric) {
    int size = symmetric.rows;
    Cholesky<Double> cholesky = Cholesky.R064.make(size, size);
    if (!cholesky.decompose(transposedView(symmetric.mirrorLower())) || !cholesky.isSPD()) {
      return false;
    }
    MatrixStore<Double> lower = cholesky.getL();
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        symmetric.set(i, j, j <= i ? lower.doubleValue(i, j) : 0);
      }
    }
    return true;
  }

  @Override
  public void solve(Matrix lower, boolean transposed, Matrix b) {
    if (b.data.length == 0 || ThinAlgebra.solve(lower, transposed, b)) {
      return;
    }
    Matrix byColumns = b.transposed();
    if (transposed) {
      transposedView(byColumns).substituteBackwards(transposedView(lower), false, false, false);
    } else {
      transposedView(byColumns).substituteForwards(transposedView(lower), false, true, false);
    }
    System.arraycopy(byColumns.transposed().data, 0, b.data, 0, b.data.length);
  }

  @Override
  public Matrix inverse(Matrix lower) {
    Matrix inverse = Matrix.identity(lower.rows);
    solve(lower, false, inverse);
    solve(lower, true, inverse);
    return inverse.mirrorLower();
  }

  @Override
  public void addProduct(
      double factor, Matrix a, boolean transposeA, Matrix b, boolean transposeB, Matrix c) {
    if (a.data.length == 0
        || b.data.length == 0
        || ThinAlgebra.addProduct(factor, a, transposeA, b, transposeB, c)) {
      return;
    }
    Matrix product = new Matrix(c.rows, c.columns);
    transposedView(product)
        .fillByMultiplying(
            transposedView(transposeB ? b.transposed() : b),
            transposedView(transposeA ? a.transposed() : a));
    c.add(factor, product);
  }

  @Override
  public Eigen eigen(Matrix symmetric) {
    int size = symmetric.rows;
    R064Store store = transposedView(symmetric.copy());
    Eigenvalue<Double> eigenvalue = Eigenvalue.R064.make(store, true);
    if (!eigenvalue.decompose(store)) {
      throw notConverged();
    }
    MatrixStore<Double> diagonal = eigenvalue.getD();
    MatrixStore<Double> columns = eigenvalue.getV();
    double[] values = Vectors.of(size, i -> diagonal.doubleValue(i, i));
    int[] order = Indices.ascending(values);
    Matrix vectors = new Matrix(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        vectors.set(i, j, columns.doubleValue(j, order[i]));
      }
    }
    return new Eigen(Vectors.select(values, order), vectors);
  }

  @Override
  public double[] eigenvalues(Matrix symmetric) {
    R064Store store = transposedView(symmetric.copy());
    Eigenvalue<Double> eigenvalue = Eigenvalue.R064.make(store, true);
    if (!eigenvalue.computeValuesOnly(store)) {
      throw notConverged();
    }
    double[] values = new double[symmetric.rows];
    eigenvalue.getEigenvalues(values, Optional.empty());
    Arrays.sort(values);
    return values;
  }

  private static NumericalException notConverged() {
    return new NumericalException(
        "an eigenvalue decomposition did not converge; rescale the model");
  }

  private static R064Store transposedView(Matrix matrix) {
    return R064Store.wrap(matrix.data, matrix.columns);
  }
}
