package stakeout.report.internal.shared.exhibit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.core.Site;
import stakeout.report.internal.svg.Range;
import stakeout.report.internal.svg.Shading;

/** The regular grid on which some points of a plane lie. */
record Lattice(Steps x, Steps y) {
  /** Coordinates that were rounded when saved may miss their node by this share of a step. */
  private static final double SLACK = 0.03;

  /** Equally spaced coordinates. */
  record Steps(Range range, int count) {
    static Optional<Steps> of(double[] coordinates) {
      double[] sorted = coordinates.clone();
      Arrays.sort(sorted);
      Range range = Range.of(sorted);
      double[] gaps =
          IntStream.range(1, sorted.length)
              .mapToDouble(i -> sorted[i] - sorted[i - 1])
              .filter(gap -> gap > 1e-7 * range.length())
              .toArray();
      double least = Range.of(gaps).low();
      double count = 1 + Arrays.stream(gaps).map(gap -> Math.rint(gap / least)).sum();
      Steps steps = new Steps(range, (int) count);
      return gaps.length >= 2 && Arrays.stream(sorted).allMatch(steps::isNode)
          ? Optional.of(steps)
          : Optional.empty();
    }

    private boolean isNode(double value) {
      return Math.abs(range.share(value) * (count - 1) - index(value)) < SLACK;
    }

    int index(double value) {
      return (int) Math.round(range.share(value) * (count - 1));
    }

    /** Returns the span of the cells around the nodes. */
    Range cells() {
      return range.padded(0.5 / (count - 1));
    }
  }

  /** Finds the grid, if the points fill a fair part of one. */
  static Optional<Lattice> of(List<Site> points) {
    if (points.get(0).dimension() != 2) {
      return Optional.empty();
    }
    return Steps.of(Canvas.coordinates(points, 0))
        .flatMap(x -> Steps.of(Canvas.coordinates(points, 1)).map(y -> new Lattice(x, y)))
        .filter(
            grid ->
                (double) grid.x.count * grid.y.count
                    <= Math.min(12, points.size() / 12.0) * points.size());
  }

  /** Returns the cells. If there are too many, one point stands for each block of them. */
  Canvas canvas(List<Site> points, int most) {
    double block = Math.max(1, Math.sqrt((double) points.size() / most));
    int columns = (int) Math.ceil(x.count / block);
    int rows = (int) Math.ceil(y.count / block);
    int[] probeOf = new int[columns * rows];
    Arrays.fill(probeOf, -1);
    List<Site> probes = new ArrayList<>();
    for (Site point : points) {
      int column = (int) ((long) x.index(point.coordinate(0)) * columns / x.count);
      int row = (int) ((long) y.index(point.coordinate(1)) * rows / y.count);
      if (probeOf[row * columns + column] < 0) {
        probeOf[row * columns + column] = probes.size();
        probes.add(point);
      }
    }
    return Canvas.painted(
        probes,
        values -> new Shading.Cells(x.cells(), y.cells(), columns, Canvas.spread(values, probeOf)));
  }
}
