package stakeout.core.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.core.Site;
import stakeout.core.internal.shared.domain.BoundedDomain;
import stakeout.core.internal.shared.domain.GaussRule;

/** The union of the cells of a regular grid, cut off at the outermost points. */
final class GridCells {
  /** Coordinates rounded when they were saved still count as a grid within this share of a step. */
  private static final double ROUNDING = 0.02;

  /** A site is kept this share of a cell inside it, so that rounding cannot put it outside. */
  private static final double INSET = 1e-4;

  private final BoundedDomain bounds;
  private final double[] steps;
  private final long[] strides;
  private final long[] occupied;
  private final List<Site> border = new ArrayList<>();

  private GridCells(BoundedDomain bounds, double[] steps, long[] strides, List<Site> points) {
    this.bounds = bounds;
    this.steps = steps;
    this.strides = strides;
    this.occupied = points.stream().mapToLong(point -> key(point.coordinates())).sorted().toArray();
  }

  /** Returns the cells if the points lie on a lattice and most of them have a neighbour on it. */
  static Optional<GridCells> of(BoundedDomain bounds, List<Site> points) {
    int dimension = bounds.dimension();
    double[] steps = new double[dimension];
    long[] strides = new long[dimension];
    double size = 1;
    for (int axis = 0; axis < dimension; axis++) {
      steps[axis] = step(GaussRule.breaks(bounds, axis, points));
      strides[axis] = (long) size;
      // A spare cell on each side keeps the keys of neighbours from wrapping to another row.
      size *= Math.rint((bounds.upper(axis) - bounds.lower(axis)) / steps[axis]) + 3;
      if (!(size < 1e18)) {
        return Optional.empty();
      }
    }
    GridCells cells = new GridCells(bounds, steps, strides, points);
    return cells.findBorder(points) ? Optional.of(cells) : Optional.empty();
  }

  /** Returns the common step of sorted coordinates, or NaN if they have none. */
  private static double step(double[] values) {
    if (values.length < 3) {
      return Double.NaN;
    }
    double least =
        IntStream.range(1, values.length)
            .mapToDouble(i -> values[i] - values[i - 1])
            .min()
            .orElseThrow();
    double count =
        IntStream.range(1, values.length)
            .mapToDouble(i -> Math.rint((values[i] - values[i - 1]) / least))
            .sum();
    double step = (values[values.length - 1] - values[0]) / count;
    boolean regular =
        Arrays.stream(values)
            .map(value -> (value - values[0]) / step)
            .allMatch(index -> Math.abs(index - Math.rint(index)) < ROUNDING);
    return regular ? step : Double.NaN;
  }

  private boolean findBorder(List<Site> points) {
    int[] joined = new int[steps.length];
    for (Site point : points) {
      long key = key(point.coordinates());
      boolean inner = true;
      for (int axis = 0; axis < steps.length; axis++) {
        boolean above = has(key + strides[axis]);
        boolean below = has(key - strides[axis]);
        joined[axis] += above || below ? 1 : 0;
        inner &= above && below;
      }
      if (!inner) {
        border.add(point);
      }
    }
    return Arrays.stream(joined).allMatch(count -> count >= 0.8 * points.size());
  }

  /** Returns the points that lack a neighbour on some side. */
  List<Site> border() {
    return border;
  }

  private long key(double[] coordinates) {
    long key = 0;
    for (int axis = 0; axis < steps.length; axis++) {
      key +=
          strides[axis] * (1 + Math.round((coordinates[axis] - bounds.lower(axis)) / steps[axis]));
    }
    return key;
  }

  private boolean has(long key) {
    return Arrays.binarySearch(occupied, key) >= 0;
  }

  double[] nearest(double[] coordinates) {
    double[] clamped = bounds.clamp(coordinates);
    if (has(key(clamped))) {
      return clamped;
    }
    double[] best = clamped;
    double[] inCell = new double[steps.length];
    double least = Double.POSITIVE_INFINITY;
    for (Site centre : border) {
      double squared = 0;
      for (int axis = 0; axis < steps.length; axis++) {
        double half = (0.5 - INSET) * steps[axis];
        inCell[axis] =
            Math.max(
                centre.coordinate(axis) - half,
                Math.min(centre.coordinate(axis) + half, clamped[axis]));
        squared += (inCell[axis] - clamped[axis]) * (inCell[axis] - clamped[axis]);
      }
      if (squared < least) {
        least = squared;
        best = inCell.clone();
      }
    }
    return best;
  }
}
