package stakeout.core.internal.shared.domain;

import java.util.Arrays;
import java.util.List;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.algebra.Vectors;

/** A domain that keeps its bounding box. */
public abstract class BoundedDomain implements Domain {
  /** The lower and the upper end on each axis. */
  protected final double[][] sides;

  protected BoundedDomain(double[][] sides) {
    this.sides = sides;
  }

  /** Returns the sides of the least box around some sites. */
  protected static double[][] around(List<Site> sites) {
    Site first = sites.get(0);
    double[][] sides = new double[first.dimension()][];
    Arrays.setAll(sides, axis -> Vectors.filled(2, first.coordinate(axis)));
    for (Site site : sites) {
      Checks.sameDimension(first, site);
      for (int axis = 0; axis < sides.length; axis++) {
        sides[axis][0] = Math.min(sides[axis][0], site.coordinate(axis));
        sides[axis][1] = Math.max(sides[axis][1], site.coordinate(axis));
      }
    }
    return sides;
  }

  /** Returns the nearest place in the bounding box. */
  public final double[] clamp(double[] place) {
    return Vectors.of(
        sides.length, axis -> Math.max(lower(axis), Math.min(upper(axis), place[axis])));
  }

  @Override
  public final int dimension() {
    return sides.length;
  }

  @Override
  public final double lower(int axis) {
    return sides[axis][0];
  }

  @Override
  public final double upper(int axis) {
    return sides[axis][1];
  }
}
