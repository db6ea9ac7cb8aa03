package stakeout.kernels.internal.exact;

import stakeout.core.internal.shared.blup.Piece;

/** One part of a signed measure on a line. */
record Mass(Piece piece, double weight) {
  static Mass at(double place, int order, double weight) {
    return new Mass(Piece.point(place, order), weight);
  }
}
