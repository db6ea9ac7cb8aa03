package stakeout.kernels.internal.exact;

import java.util.List;
import java.util.stream.DoubleStream;
import stakeout.core.Kernel;
import stakeout.core.internal.shared.blup.Piece;

/** What a product design sees along one axis, under the kernel's and the trend's factors there. */
abstract class Line {
  final Kernel kernel;
  final List<Curve> curves;

  Line(Kernel kernel, List<Curve> curves) {
    this.kernel = kernel;
    this.curves = curves;
  }

  /** Returns the simple kriging of a functional from this axis. */
  abstract View view(Piece piece);

  /** Returns ζ = Σ⁻¹f for one trend term: the measure with ∫K(t, s)ζ(dt) = f(s) on the design. */
  abstract List<Mass> representer(int term);

  /** Returns this axis's factor of C: one term's representer, applied to another term. */
  double information(int term, int other) {
    return representer(term).stream()
        .mapToDouble(mass -> mass.weight() * curves.get(other).under(mass.piece()))
        .sum();
  }

  /** Returns the observations that have no variance, and so show the trend itself. */
  List<Piece> pinned() {
    return List.of();
  }

  /** Returns the coordinates at which the error has kinks. */
  abstract DoubleStream kinks();
}
