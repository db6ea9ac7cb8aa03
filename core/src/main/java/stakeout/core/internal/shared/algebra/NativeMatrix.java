package stakeout.core.internal.shared.algebra;

import static org.bytedeco.openblas.global.openblas.CblasColMajor;
import static org.bytedeco.openblas.global.openblas.CblasLeft;
import static org.bytedeco.openblas.global.openblas.CblasLower;
import static org.bytedeco.openblas.global.openblas.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas.CblasRight;
import static org.bytedeco.openblas.global.openblas.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas.CblasTrans;

import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas;

/**
 * A copy of a matrix outside the heap. Calls can share it, and it is made and read back several
 * times faster than Java's own copy of an array.
 */
final class NativeMatrix implements AutoCloseable {
  final int rows;
  final int columns;
  private final int stride;
  private final DoublePointer entries;

  private NativeMatrix(int rows, int columns, int stride, DoublePointer entries) {
    this.rows = rows;
    this.columns = columns;
    this.stride = stride;
    this.entries = entries;
  }

  /** Returns room for a result. Its entries are undefined. */
  static NativeMatrix blank(int rows, int columns) {
    // JavaCPP's own allocation takes a lock and reads the process's size each time.
    Pointer memory = Pointer.malloc(Double.BYTES * Math.max(1, (long) rows * columns));
    if (memory == null) {
      throw new OutOfMemoryError(
          "no room outside the heap for " + rows + " × " + columns + " numbers");
    }
    return new NativeMatrix(rows, columns, columns, new DoublePointer(memory));
  }

  static NativeMatrix of(Matrix matrix) {
    return ofRows(matrix, 0, matrix.rows);
  }

  static NativeMatrix ofRows(Matrix matrix, int from, int to) {
    NativeMatrix copy = blank(to - from, matrix.columns);
    copy.entries.put(matrix.data, from * matrix.columns, copy.rows * matrix.columns);
    return copy;
  }

  /** Copies the lower triangle at least. Pages above it that are never touched take no room. */
  static NativeMatrix ofLower(Matrix matrix) {
    if (!Strips.suit(matrix)) {
      return of(matrix);
    }
    NativeMatrix copy = blank(matrix.rows, matrix.rows);
    for (int i = 0; i < matrix.rows; i++) {
      copy.at(i, 0).put(matrix.data, i * matrix.rows, i + 1);
    }
    return copy;
  }

  private DoublePointer at(int row, int column) {
    return entries.getPointer((long) row * stride + column);
  }

  /** Returns a block of this matrix to compute on. It shares the memory, and is not closed. */
  NativeMatrix block(int row, int column, int height, int width) {
    return new NativeMatrix(height, width, stride, at(row, column));
  }

  /** Replaces this by factor · op(A) · op(B), plus a multiple of itself. */
  void addProduct(
      double factor,
      NativeMatrix a,
      boolean transposeA,
      NativeMatrix b,
      boolean transposeB,
      double kept) {
    openblas.cblas_dgemm(
        CblasRowMajor,
        way(transposeA),
        way(transposeB),
        rows,
        columns,
        transposeA ? a.rows : a.columns,
        factor,
        a.entries,
        a.stride,
        b.entries,
        b.stride,
        kept,
        entries,
        stride);
  }

  /** Adds factor · AAᵀ to the lower triangle. */
  void addSquare(double factor, NativeMatrix a) {
    openblas.cblas_dsyrk(
        CblasRowMajor,
        CblasLower,
        CblasNoTrans,
        rows,
        a.columns,
        factor,
        a.entries,
        a.stride,
        1,
        entries,
        stride);
  }

  /** Multiplies this by op(L) from the left. */
  void multiply(NativeMatrix lower, boolean transposed) {
    openblas.cblas_dtrmm(
        CblasRowMajor,
        CblasLeft,
        CblasLower,
        way(transposed),
        CblasNonUnit,
        rows,
        columns,
        1,
        lower.entries,
        lower.stride,
        entries,
        stride);
  }

  /** Multiplies this by op(L)⁻¹, from the left or from the right. */
  void solve(NativeMatrix lower, boolean transposed, boolean fromLeft) {
    openblas.cblas_dtrsm(
        CblasRowMajor,
        fromLeft ? CblasLeft : CblasRight,
        CblasLower,
        way(transposed),
        CblasNonUnit,
        rows,
        columns,
        1,
        lower.entries,
        lower.stride,
        entries,
        stride);
  }

  private static int way(boolean transposed) {
    return transposed ? CblasTrans : CblasNoTrans;
  }

  /** Replaces a lower triangle by its Cholesky factor, and tells whether it has one. */
  boolean cholesky() {
    return openblas.LAPACKE_dpotrf_work(CblasColMajor, OpenBlas.UPPER, rows, entries, stride) == 0;
  }

  /** Replaces L by L⁻¹, or by the lower triangle of (LLᵀ)⁻¹ if squared. */
  void invert(boolean squared) {
    OpenBlas.check(
        squared
            ? openblas.LAPACKE_dpotri_work(CblasColMajor, OpenBlas.UPPER, rows, entries, stride)
            : openblas.LAPACKE_dtrtri_work(
                CblasColMajor, OpenBlas.UPPER, (byte) 'N', rows, entries, stride));
  }

  /** Writes this over a matrix's rows, from one of them on. */
  void copyTo(Matrix matrix, int firstRow) {
    entries.get(matrix.data, firstRow * columns, rows * columns);
  }

  /** Writes back what {@link #ofLower} copied. */
  void copyLowerTo(Matrix matrix) {
    if (!Strips.suit(matrix)) {
      copyTo(matrix, 0);
      return;
    }
    for (int i = 0; i < rows; i++) {
      at(i, 0).get(matrix.data, i * rows, i + 1);
    }
  }

  @Override
  public void close() {
    Pointer.free(entries);
  }
}
