package stakeout.core.internal.algebra;

import static org.bytedeco.openblas.global.openblas.CblasLeft;
import static org.bytedeco.openblas.global.openblas.CblasLower;
import static org.bytedeco.openblas.global.openblas.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas.CblasRight;
import static org.bytedeco.openblas.global.openblas.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas.CblasTrans;

import java.util.Optional;
import org.bytedeco.openblas.global.openblas;
import stakeout.core.internal.Parallel;

/**
 * Large factors, inverses and products, cut into strips for all the threads. OpenBLAS's own threads
 * would make the round-off depend on their number. The calls are short, so an exit never waits
 * long. Work that the exit cuts off is reported as not done, and has changed nothing.
 */
final class Strips {
  private static final int LEAST_ROWS = 1024;
  private static final int WIDTH = 192;

  private interface Task {
    void run(int from, int to);
  }

  private Strips() {}

  /** Smaller matrices go to OpenBLAS whole. */
  static boolean suit(Matrix matrix) {
    return Math.min(matrix.rows, matrix.columns) >= LEAST_ROWS;
  }

  private static void forEach(int first, int end, double bytesEach, Task task) {
    int count = (end - first + WIDTH - 1) / WIDTH;
    if (count == 0) {
      return;
    }
    Parallel.forEach(
        count, bytesEach, k -> task.run(first + k * WIDTH, Math.min(end, first + (k + 1) * WIDTH)));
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
    int size = a.rows;
    if (!NativeCalls.call(
        0,
        () ->
            openblas.LAPACKE_dpotrf_work(
                    openblas.CblasColMajor, OpenBlas.UPPER, width, a.at(first, first), size)
                == 0,
        () -> false)) {
      return false;
    }
    int next = first + width;
    forEach(
        next,
        size,
        0,
        (from, to) ->
            NativeCalls.attempt(
                () ->
                    openblas.cblas_dtrsm(
                        CblasRowMajor,
                        CblasRight,
                        CblasLower,
                        CblasTrans,
                        CblasNonUnit,
                        to - from,
                        width,
                        1,
                        a.at(first, first),
                        size,
                        a.at(from, first),
                        size)));
    forEach(
        next,
        size,
        0,
        (from, to) ->
            NativeCalls.attempt(
                () -> {
                  openblas.cblas_dgemm(
                      CblasRowMajor,
                      CblasNoTrans,
                      CblasTrans,
                      to - from,
                      from - next,
                      width,
                      -1,
                      a.at(from, first),
                      size,
                      a.at(next, first),
                      size,
                      1,
                      a.at(from, next),
                      size);
                  openblas.cblas_dsyrk(
                      CblasRowMajor,
                      CblasLower,
                      CblasNoTrans,
                      to - from,
                      width,
                      -1,
                      a.at(from, first),
                      size,
                      1,
                      a.at(from, from),
                      size);
                }));
    return true;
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
      for (int pass = 0; pass < (squared ? 2 : 1); pass++) {
        int way = pass == 0 ? CblasNoTrans : CblasTrans;
        NativeCalls.attempt(
            () ->
                openblas.cblas_dtrsm(
                    CblasRowMajor,
                    CblasLeft,
                    CblasLower,
                    way,
                    CblasNonUnit,
                    copy.rows,
                    copy.columns,
                    1,
                    factor.at(from, from),
                    factor.rows,
                    copy.start(),
                    copy.columns));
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
                    NativeCalls.attempt(
                        () ->
                            openblas.cblas_dgemm(
                                CblasRowMajor,
                                CblasNoTrans,
                                CblasNoTrans,
                                left.rows,
                                b.columns,
                                a.columns,
                                1,
                                left.start(),
                                a.columns,
                                right.start(),
                                b.columns,
                                0,
                                part.start(),
                                b.columns));
                    part.copyTo(product, from);
                  }
                });
          }
          return NativeCalls.isClosed() ? Optional.empty() : Optional.of(product);
        });
  }
}
