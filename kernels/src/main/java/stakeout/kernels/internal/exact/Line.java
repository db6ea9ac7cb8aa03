package stakeout.kernels.internal.exact;

import java.util.List;
import java.util.stream.DoubleStream;
import stakeout.core.Kernel;
import stakeout.core.internal.shared.blup.Piece;

/** What a product design sees along one axis, under the kernel's and the trend's factors there. */
interface Line {
  /** Returns the simple kriging of a functional from this axis. */
  View view(Piece piece);

  /** Returns ζ = Σ⁻¹f for one trend term: the measure with ∫K(t, s)ζ(dt) = f(s) on the design. */
  List<Mass> representer(int term);

  /** Returns this axis's factor of C: one term's representer, applied to another term. */
  default double information(int term, int other) {
    return representer(term).stream()
        .mapToDouble(mass -> mass.weight() * curves().get(other).under(mass.piece()))
        .sum();
  }

  /** Returns the observations that have no variance, and so show the trend itself. */
  default List<Piece> pinned() {
    return List.of();
  }

  /** Returns the coordinates at which the error has kinks. */
  DoubleStream kinks();

  Kernel kernel();

  List<Curve> curves();
}
