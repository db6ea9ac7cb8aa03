package stakeout.core.internal.shared.algebra;

import java.util.ArrayList;
import java.util.List;

/**
 * A = QR for a matrix with few columns, by Gram–Schmidt applied twice.
 *
 * @param q orthonormal columns
 * @param lower Rᵀ
 * @param independence the least share of any column's length that the earlier ones do not explain
 */
public record ThinQr(Matrix q, Matrix lower, double independence) {
  public static ThinQr of(Matrix a) {
    int count = a.columns;
    Matrix transposed = a.transposed();
    Matrix lower = new Matrix(count, count);
    List<Matrix> basis = new ArrayList<>();
    double independence = 1;
    for (int j = 0; j < count; j++) {
      Matrix column = new Matrix(1, a.rows, transposed.row(j));
      double length = Math.sqrt(column.dot(column));
      for (int pass = 0; pass < 2; pass++) {
        for (int k = 0; k < j; k++) {
          double overlap = column.dot(basis.get(k));
          column.add(-overlap, basis.get(k));
          lower.add(j, k, overlap);
        }
      }
      double rest = Math.sqrt(column.dot(column));
      independence = Math.min(independence, rest > 0 ? rest / length : 0);
      lower.set(j, j, rest);
      basis.add(column.scale(rest > 0 ? 1 / rest : 0));
      transposed.setRow(j, column.data);
    }
    return new ThinQr(transposed.transposed(), lower, independence);
  }
}
