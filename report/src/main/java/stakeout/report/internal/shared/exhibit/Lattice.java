package stakeout.report.internal.shared.exhibit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import stakeout.core.Site;
import stakeout.geodata.internal.shared.raster.Steps;
import stakeout.report.internal.svg.Range;
import stakeout.report.internal.svg.Shading;

/** The regular grid on which some points of a plane lie. */
record Lattice(Steps x, Steps y) {
  /** Finds the grid, if the points fill a fair part of one. */
  static Optional<Lattice> of(List<Site> points) {
    if (points.get(0).dimension() != 2) {
      return Optional.empty();
    }
    return steps(points, 0)
        .flatMap(x -> steps(points, 1).map(y -> new Lattice(x, y)))
        .filter(
            grid ->
                (double) grid.x.count() * grid.y.count()
                    <= Math.min(12, points.size() / 12.0) * points.size());
  }

  private static Optional<Steps> steps(List<Site> points, int axis) {
    return Steps.of(Arrays.stream(Canvas.coordinates(points, axis)))
        .filter(steps -> steps.count() > 2);
  }

  /** Returns the span of the cells around the nodes. */
  private static Range cells(Steps nodes) {
    return new Range(nodes.first(), nodes.last()).padded(0.5 / (nodes.count() - 1));
  }

  /** Returns the cells. If there are too many, one point stands for each block of them. */
  Canvas canvas(List<Site> points, int most) {
    double block = Math.max(1, Math.sqrt((double) points.size() / most));
    int columns = (int) Math.ceil(x.count() / block);
    int rows = (int) Math.ceil(y.count() / block);
    int[] probeOf = new int[columns * rows];
    Arrays.fill(probeOf, -1);
    List<Site> probes = new ArrayList<>();
    for (Site point : points) {
      int column = (int) ((long) x.index(point.coordinate(0)) * columns / x.count());
      int row = (int) ((long) y.index(point.coordinate(1)) * rows / y.count());
      if (probeOf[row * columns + column] < 0) {
        probeOf[row * columns + column] = probes.size();
        probes.add(point);
      }
    }
    return Canvas.painted(
        probes,
        values -> new Shading.Cells(cells(x), cells(y), columns, Canvas.spread(values, probeOf)));
  }
}
