package stakeout.core;

import java.util.List;
import stakeout.core.internal.PointSet;
import stakeout.core.internal.shared.domain.Box;

/** The region over which errors are summarised, and in which new sites may stand. */
public interface Domain {
  /** Returns the interval [from, to]. */
  static Domain interval(double from, double to) {
    return box(new double[] {from, to});
  }

  /** Returns the box with these sides, each given as {from, to}. */
  static Domain box(double[]... sides) {
    return Box.of(sides);
  }

  /**
   * Returns a finite set of equally weighted targets. New sites may stand anywhere in the cells of
   * a regular grid, and otherwise on the points alone.
   */
  static Domain points(List<Site> points) {
    return PointSet.of(points);
  }

  /** Returns the number of coordinates of a site. */
  int dimension();

  /** Returns the least coordinate on an axis. */
  double lower(int axis);

  /** Returns the greatest coordinate on an axis. */
  double upper(int axis);

  /**
   * Returns the nearest place where a site may stand: the same coordinates, if it may stand there.
   */
  double[] nearest(double[] coordinates);

  /**
   * Returns a rule of about this many nodes for the mean over the domain. It may split its panels
   * at the {@code kinks}. A finite domain returns its points whatever is asked.
   */
  Quadrature quadrature(int nodes, List<Site> kinks);

  /**
   * Returns up to about this many places on the rim, corners first, where the error tends to peak.
   */
  default List<Site> rim(int count) {
    return List.of();
  }

  /** Tells whether the targets are a finite set, so that {@link #quadrature} is exact. */
  default boolean isFinite() {
    return false;
  }

  /** Tells whether a site can move a little in any direction, so that gradients can guide it. */
  default boolean allowsFreeMoves() {
    return true;
  }

  /** Returns the length of a unit step along an axis, for comparing distances between axes. */
  default double unitLength(int axis) {
    return 1;
  }

  /** Tells whether a site may stand here, up to round-off. */
  default boolean contains(Site site) {
    double[] nearest = nearest(site.coordinates());
    for (int axis = 0; axis < nearest.length; axis++) {
      if (Math.abs(nearest[axis] - site.coordinate(axis)) > 1e-9 * (upper(axis) - lower(axis))) {
        return false;
      }
    }
    return true;
  }
}
