package stakeout.core.internal.algebra;

import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Pointer;

/**
 * A copy of a matrix outside the heap. Calls can share it, and it is made and read back several
 * times faster than Java's own copy of an array.
 */
final class NativeMatrix implements AutoCloseable {
  final int rows;
  final int columns;
  private final DoublePointer entries;

  private NativeMatrix(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    // JavaCPP's own allocation takes a lock and reads the process's size each time.
    Pointer memory = Pointer.malloc(Double.BYTES * Math.max(1, (long) rows * columns));
    if (memory == null) {
      throw new OutOfMemoryError(
          "no room outside the heap for " + rows + " × " + columns + " numbers");
    }
    this.entries = new DoublePointer(memory);
  }

  /** Returns room for a result. Its entries are undefined. */
  static NativeMatrix blank(int rows, int columns) {
    return new NativeMatrix(rows, columns);
  }

  static NativeMatrix of(Matrix matrix) {
    return ofRows(matrix, 0, matrix.rows);
  }

  static NativeMatrix ofRows(Matrix matrix, int from, int to) {
    NativeMatrix copy = new NativeMatrix(to - from, matrix.columns);
    copy.entries.put(matrix.data, from * matrix.columns, copy.rows * matrix.columns);
    return copy;
  }

  /** Copies the lower triangle at least. Pages above it that are never touched take no room. */
  static NativeMatrix ofLower(Matrix matrix) {
    if (!Strips.suit(matrix)) {
      return of(matrix);
    }
    NativeMatrix copy = new NativeMatrix(matrix.rows, matrix.rows);
    for (int i = 0; i < matrix.rows; i++) {
      copy.at(i, 0).put(matrix.data, i * matrix.rows, i + 1);
    }
    return copy;
  }

  DoublePointer start() {
    return entries;
  }

  DoublePointer at(int row, int column) {
    return entries.getPointer((long) row * columns + column);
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
