package stakeout.kernels.internal.exact;

import java.util.ArrayList;
import java.util.List;
import stakeout.core.Kernel;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Piece;

/**
 * A functional on one axis, and what simple kriging makes of it.
 *
 * @param seen the parts that are themselves observed
 * @param rests the parts that are predicted; errors from different sources are independent
 * @param trend the functional applied to each trend term's factor
 * @param shortfall by how much the simple-kriging weights miss each of those
 * @param variance the functional's variance
 * @param error the simple-kriging error
 */
record View(
    Piece piece,
    List<Piece> seen,
    List<Rest> rests,
    double[] trend,
    double[] shortfall,
    double variance,
    double error) {
  /** A functional that is predicted from finitely many observations, with its v = L⁻¹k. */
  record Rest(Piece piece, FiniteLine source, Matrix whitened) {
    double errorCovariance(Rest other) {
      return source.equals(other.source)
          ? piece.covariance(source.kernel, other.piece) - whitened.dot(other.whitened)
          : 0;
    }
  }

  static View of(Line line, Piece piece, List<Piece> seen, List<Rest> rests) {
    double[] trend = line.curves.stream().mapToDouble(curve -> curve.under(piece)).toArray();
    double[] shortfall = new double[trend.length];
    double error = 0;
    for (Rest rest : rests) {
      error += rests.stream().mapToDouble(rest::errorCovariance).sum();
      for (int term = 0; term < trend.length; term++) {
        shortfall[term] += rest.source.shortfall(rest, term);
      }
    }
    return new View(
        piece, seen, rests, trend, shortfall, piece.covariance(line.kernel, piece), error);
  }

  double covariance(Kernel kernel, View other) {
    return piece.equals(other.piece) ? variance : piece.covariance(kernel, other.piece);
  }

  double errorCovariance(View other) {
    if (piece.equals(other.piece)) {
      return error;
    }
    double sum = 0;
    for (Rest rest : rests) {
      for (Rest otherRest : other.rests) {
        sum += rest.errorCovariance(otherRest);
      }
    }
    return sum;
  }

  /** Returns ζ₀. */
  List<Mass> weights() {
    List<Mass> weights = new ArrayList<>();
    seen.forEach(part -> weights.add(new Mass(part, 1)));
    rests.forEach(rest -> weights.addAll(rest.source.weights(rest.whitened)));
    return weights;
  }
}
