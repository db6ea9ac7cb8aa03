package stakeout.kernels.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import stakeout.core.Axis;
import stakeout.core.internal.shared.blup.Piece;

/**
 * A Markov process seen on several intervals and at single points. Given the state at its ends, the
 * inside of an interval is independent of all else. So what lies outside is predicted from the
 * states and the points, and each interval adds to ζ what it tells beyond its own two states.
 */
final class BrokenLine extends Line {
  private final List<ContinuousLine> lines;
  private final Axis axis;
  private final List<double[]> intervals;
  private final List<Piece> pinned = new ArrayList<>();
  private final FiniteLine skeleton;

  BrokenLine(List<ContinuousLine> lines, Axis axis) {
    super(lines.get(0).kernel, lines.get(0).curves);
    this.lines = lines;
    this.axis = axis;
    this.intervals = axis.intervals();
    List<Piece> seen = new ArrayList<>();
    for (ContinuousLine line : lines) {
      seen.addAll(line.states());
      pinned.addAll(line.pinned());
    }
    for (double place : axis.points()) {
      if (intervals.stream().noneMatch(ends -> ends[0] == place || ends[1] == place)) {
        Piece point = Piece.point(place, 0);
        (point.covariance(kernel, point) == 0 ? pinned : seen).add(point);
      }
    }
    this.skeleton = new FiniteLine(kernel, curves, seen);
  }

  @Override
  View view(Piece piece) {
    List<Piece> seen =
        intervals.stream()
            .flatMap(ends -> ContinuousLine.part(piece, ends[0], ends[1]).stream())
            .toList();
    if (piece.isPoint()) {
      return seen.isEmpty() && !pinned.contains(piece)
          ? skeleton.view(piece)
          : View.of(this, piece, List.of(piece), List.of());
    }
    List<View.Rest> rests = new ArrayList<>();
    for (int gap = 0; gap <= intervals.size(); gap++) {
      double left = gap == 0 ? Double.NEGATIVE_INFINITY : intervals.get(gap - 1)[1];
      double right = gap == intervals.size() ? Double.POSITIVE_INFINITY : intervals.get(gap)[0];
      piece.between(left, right).map(skeleton::rest).ifPresent(rests::add);
    }
    return View.of(this, piece, seen, rests);
  }

  @Override
  List<Mass> representer(int term) {
    List<Mass> masses = new ArrayList<>(skeleton.representer(term));
    for (ContinuousLine line : lines) {
      masses.addAll(line.representer(term));
      new FiniteLine(kernel, curves, line.states())
          .representer(term)
          .forEach(mass -> masses.add(new Mass(mass.piece(), -mass.weight())));
    }
    return masses;
  }

  @Override
  List<Piece> pinned() {
    return pinned;
  }

  @Override
  DoubleStream kinks() {
    return Arrays.stream(axis.points());
  }
}
