package stakeout.core.internal.shared.algebra;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A mutable dense matrix, stored row after row. */
public final class Matrix {
  private static final int TILE = 32;

  public final int rows;
  public final int columns;
  public final double[] data;

  public Matrix(int rows, int columns) {
    this(rows, columns, new double[Math.multiplyExact(rows, columns)]);
  }

  /** Wraps an array without copying it. */
  public Matrix(int rows, int columns, double[] data) {
    this.rows = rows;
    this.columns = columns;
    this.data = data;
  }

  public static Matrix identity(int size) {
    Matrix identity = new Matrix(size, size);
    for (int i = 0; i < size; i++) {
      identity.set(i, i, 1);
    }
    return identity;
  }

  /** Returns a copy of the values as one column. */
  public static Matrix column(double[] values) {
    return new Matrix(values.length, 1, values.clone());
  }

  /** Returns a copy of at least one row. */
  public static Matrix ofRows(double[][] rows) {
    return new Matrix(rows.length, rows[0].length, Doubles.concat(rows));
  }

  public double get(int row, int column) {
    return data[row * columns + column];
  }

  public void set(int row, int column, double value) {
    data[row * columns + column] = value;
  }

  public void add(int row, int column, double value) {
    data[row * columns + column] += value;
  }

  /** Adds a multiple of a matrix of the same shape, in place. */
  public Matrix add(double factor, Matrix other) {
    Vectors.add(data, factor, other.data);
    return this;
  }

  /**
   * Adds a multiple of some entries of one array, from one up to another, to those of the target.
   */
  public static void add(double[] target, double factor, double[] source, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] += factor * source[i];
    }
  }

  /** Multiplies by a number, in place. */
  public Matrix scale(double factor) {
    Vectors.scale(data, factor);
    return this;
  }

  /** Multiplies each column by its own number, in place. */
  public Matrix scaleColumns(double[] factors) {
    for (int i = 0; i < rows; i++) {
      int start = i * columns;
      for (int j = 0; j < columns; j++) {
        data[start + j] *= factors[j];
      }
    }
    return this;
  }

  /** Returns the sum of the products of corresponding entries, tr(AᵀB). */
  public double dot(Matrix other) {
    return dot(data, other.data);
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Returns tr(AB) of two square matrices, in tiles that fit the cache. */
  public double traceOfProduct(Matrix other) {
    int tile = 4 * TILE;
    double sum = 0;
    for (int top = 0; top < rows; top += tile) {
      for (int left = 0; left < rows; left += tile) {
        for (int i = top; i < Math.min(rows, top + tile); i++) {
          for (int j = left; j < Math.min(rows, left + tile); j++) {
            sum += data[j * rows + i] * other.data[i * rows + j];
          }
        }
      }
    }
    return sum;
  }

  /** Returns, for each column, its inner product with the same column of another matrix. */
  public double[] columnDots(Matrix other) {
    double[] sums = new double[columns];
    double[] theirs = other.data;
    for (int i = 0; i < rows; i++) {
      int start = i * columns;
      for (int j = 0; j < columns; j++) {
        sums[j] += data[start + j] * theirs[start + j];
      }
    }
    return sums;
  }

  public double[] row(int row) {
    return Arrays.copyOfRange(data, row * columns, (row + 1) * columns);
  }

  /** Returns a copy, as an array for each row. */
  public double[][] toRows() {
    return IntStream.range(0, rows).mapToObj(this::row).toArray(double[][]::new);
  }

  public void setRow(int row, double[] values) {
    System.arraycopy(values, 0, data, row * columns, columns);
  }

  /** Returns a copy of the rows from {@code from} up to {@code to}. */
  public Matrix rowRange(int from, int to) {
    return new Matrix(to - from, columns, Arrays.copyOfRange(data, from * columns, to * columns));
  }

  /** Returns a copy of the entries in these rows and columns. */
  public Matrix select(int[] chosenRows, int[] chosenColumns) {
    Matrix selected = new Matrix(chosenRows.length, chosenColumns.length);
    for (int i = 0; i < chosenRows.length; i++) {
      for (int j = 0; j < chosenColumns.length; j++) {
        selected.set(i, j, get(chosenRows[i], chosenColumns[j]));
      }
    }
    return selected;
  }

  /** Returns these rows followed by those of another matrix. */
  public Matrix above(Matrix below) {
    double[] joined = Arrays.copyOf(data, data.length + below.data.length);
    System.arraycopy(below.data, 0, joined, data.length, below.data.length);
    return new Matrix(rows + below.rows, columns, joined);
  }

  /** Multiplies by the corresponding entries of another matrix, in place. */
  public Matrix timesEntries(Matrix other) {
    Vectors.multiply(data, other.data);
    return this;
  }

  public Matrix copy() {
    return new Matrix(rows, columns, data.clone());
  }

  public Matrix transposed() {
    Matrix transposed = new Matrix(columns, rows);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        transposed.data[j * rows + i] = data[i * columns + j];
      }
    }
    return transposed;
  }

  /**
   * Copies the lower triangle of a square matrix over its upper one, in tiles that fit the cache.
   */
  public Matrix mirrorLower() {
    for (int from = 0; from < rows; from += TILE) {
      int to = Math.min(rows, from + TILE);
      for (int j = 0; j < to; j++) {
        for (int i = Math.max(from, j + 1); i < to; i++) {
          data[j * columns + i] = data[i * columns + j];
        }
      }
    }
    return this;
  }
}
