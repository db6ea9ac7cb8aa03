package stakeout.core.internal.shared.algebra;

import java.util.Optional;
import stakeout.core.internal.shared.Parallel;

/**
 * Large factors, inverses and products, cut into strips for all the threads. OpenBLAS's own threads
 * would make the round-off depend on their number. The calls are short, so an exit never waits
 * long. Work that the exit cuts off is reported as not done, and has changed nothing.
 */
final class Strips {
  private static final int LEAST_ROWS = 1024;
  private static final int WIDTH = 192;

  private Strips() {}

  /** Smaller matrices go to OpenBLAS whole. */
  static boolean suit(Matrix matrix) {
    return Math.min(matrix.rows, matrix.columns) >= LEAST_ROWS;
  }

  private static void forEach(int first, int end, double bytesEach, Parallel.RangeTask task) {
    Parallel.inRanges(
        end - first, WIDTH, bytesEach, (from, to) -> task.run(first + from, first + to));
  }

  /** Replaces a lower triangle by its factor, and tells whether it has one. */
  static Optional<Boolean> cholesky(Matrix symmetric) {
    int width = suit(symmetric) ? WIDTH : symmetric.rows;
    return NativeCalls.sharing(
        symmetric.data.length,
        () -> {
          try (NativeMatrix a = NativeMatrix.ofLower(symmetric)) {
            boolean definite = true;
            for (int first = 0; definite && first < a.rows; first += width) {
              definite = eliminate(a, first, Math.min(width, a.rows - first));
            }
            if (NativeCalls.isClosed()) {
              return Optional.empty();
            }
            a.copyLowerTo(symmetric);
            return Optional.of(definite);
          }
        });
  }

  /** Factorises some columns, and takes their part out of the later ones. */
  private static boolean eliminate(NativeMatrix a, int first, int width) {
    NativeMatrix corner = a.block(first, first, width, width);
    if (!NativeCalls.call(0, corner::cholesky, () -> false)) {
      return false;
    }
    int next = first + width;
    forEach(
        next,
        a.rows,
        0,
        (from, to) ->
            NativeCalls.attempt(
                () -> a.block(from, first, to - from, width).solve(corner, true, false)));
    forEach(
        next,
        a.rows,
        0,
        (from, to) -> NativeCalls.attempt(() -> subtractStrip(a, first, next, from, to)));
    return true;
  }

  /** Takes the part of the columns from first up to next out of the rows of one later strip. */
  private static void subtractStrip(NativeMatrix a, int first, int next, int from, int to) {
    NativeMatrix own = a.block(from, first, to - from, next - first);
    NativeMatrix above = a.block(next, first, from - next, next - first);
    a.block(from, next, own.rows, above.rows).addProduct(-1, own, false, above, true, 1);
    a.block(from, from, own.rows, own.rows).addSquare(-1, own);
  }

  /**
   * Returns L⁻¹, or the lower triangle of (LLᵀ)⁻¹ if squared. From the diagonal down, a strip of
   * their columns depends on the later rows and columns of L alone.
   */
  static Optional<Matrix> inverse(Matrix lower, boolean squared) {
    int size = lower.rows;
    Matrix inverse = new Matrix(size, size);
    return NativeCalls.sharing(
        lower.data.length,
        () -> {
          try (NativeMatrix factor = NativeMatrix.ofLower(lower)) {
            forEach(
                0,
                size,
                16.0 * WIDTH * size,
                (from, to) -> {
                  Matrix strip = inverseStrip(factor, from, to, squared);
                  for (int i = 0; i < strip.rows; i++) {
                    System.arraycopy(
                        strip.data,
                        i * strip.columns,
                        inverse.data,
                        (from + i) * size + from,
                        strip.columns);
                  }
                });
          }
          return NativeCalls.isClosed() ? Optional.empty() : Optional.of(inverse);
        });
  }

  private static Matrix inverseStrip(NativeMatrix factor, int from, int to, boolean squared) {
    Matrix strip = new Matrix(factor.rows - from, to - from);
    for (int j = 0; j < strip.columns; j++) {
      strip.set(j, j, 1);
    }
    try (NativeMatrix copy = NativeMatrix.of(strip)) {
      NativeMatrix later = factor.block(from, from, strip.rows, strip.rows);
      NativeCalls.attempt(() -> copy.solve(later, false, true));
      if (squared) {
        NativeCalls.attempt(() -> copy.solve(later, true, true));
      }
      copy.copyTo(strip, 0);
    }
    return strip;
  }

  /** Returns AB. */
  static Optional<Matrix> product(Matrix a, Matrix b) {
    Matrix product = new Matrix(a.rows, b.columns);
    return NativeCalls.sharing(
        b.data.length,
        () -> {
          try (NativeMatrix right = NativeMatrix.of(b)) {
            forEach(
                0,
                a.rows,
                8.0 * WIDTH * (a.columns + b.columns),
                (from, to) -> {
                  try (NativeMatrix left = NativeMatrix.ofRows(a, from, to);
                      NativeMatrix part = NativeMatrix.blank(to - from, b.columns)) {
                    NativeCalls.attempt(() -> part.addProduct(1, left, false, right, false, 0));
                    part.copyTo(product, from);
                  }
                });
          }
          return NativeCalls.isClosed() ? Optional.empty() : Optional.of(product);
        });
  }
}
