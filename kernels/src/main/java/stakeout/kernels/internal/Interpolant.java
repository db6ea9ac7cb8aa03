package stakeout.kernels.internal;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * A function on the positive numbers as polynomials on eighths of an octave, each fitted when it is
 * first needed. It is good to about 1e-15 of the function's size near that octave and below.
 */
final class Interpolant {
  private static final int TERMS = 10;
  private static final int SHIFT = 49;
  private static final long FIRST = Double.doubleToRawLongBits(0x1p-30) >> SHIFT;
  private static final int PIECES = 8 * 42;
  private static final double[][] CHEBYSHEV = chebyshevPolynomials();

  /** Final fields make a piece safe to share without locks; a race only repeats the work. */
  private record Piece(double centre, double scale, double[] c) {}

  private final DoubleUnaryOperator function;
  private final @Nullable Piece[] pieces = new Piece[PIECES];

  Interpolant(DoubleUnaryOperator function) {
    this.function = function;
  }

  double at(double u) {
    long index = (Double.doubleToRawLongBits(u) >> SHIFT) - FIRST;
    if (index < 0 || index >= PIECES) {
      return function.applyAsDouble(u);
    }
    Piece piece = pieces[(int) index];
    if (piece == null) {
      piece = fit(index);
      pieces[(int) index] = piece;
    }
    double[] c = piece.c;
    double x = (u - piece.centre) * piece.scale;
    double x2 = x * x;
    return c[0]
        + x * c[1]
        + x2
            * (c[2]
                + x * c[3]
                + x2 * (c[4] + x * c[5] + x2 * (c[6] + x * c[7] + x2 * (c[8] + x * c[9]))));
  }

  private Piece fit(long index) {
    double from = Double.longBitsToDouble((FIRST + index) << SHIFT);
    double half = (Double.longBitsToDouble((FIRST + index + 1) << SHIFT) - from) / 2;
    double[] values =
        Vectors.of(
            TERMS,
            j -> function.applyAsDouble(from + half * (1 + Math.cos(Math.PI * (j + 0.5) / TERMS))));
    double[] coefficients = new double[TERMS];
    double level = values[TERMS / 2];
    for (int k = 0; k < TERMS; k++) {
      double projection = 0;
      for (int j = 0; j < TERMS; j++) {
        projection +=
            (values[j] - level)
                * Math.cos(Math.PI * k * (j + 0.5) / TERMS)
                * (k == 0 ? 1.0 : 2.0)
                / TERMS;
      }
      for (int power = 0; power <= k; power++) {
        coefficients[power] += projection * CHEBYSHEV[k][power];
      }
    }
    coefficients[0] += level;
    return new Piece(from + half, 1 / half, coefficients);
  }

  private static double[][] chebyshevPolynomials() {
    double[][] t = new double[TERMS][TERMS];
    t[0][0] = 1;
    t[1][1] = 1;
    for (int k = 2; k < TERMS; k++) {
      for (int power = 0; power <= k; power++) {
        t[k][power] = (power > 0 ? 2 * t[k - 1][power - 1] : 0) - t[k - 2][power];
      }
    }
    return t;
  }
}
