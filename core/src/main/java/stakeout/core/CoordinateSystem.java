package stakeout.core;

import stakeout.core.internal.shared.geometry.Globe;

/** What the two coordinates of a place on a map mean. */
public enum CoordinateSystem {
  /** Distances on a plane, in any one unit. */
  PLANAR,
  /** Longitude and latitude in degrees. Lengths are kilometres on the mean sphere of the Earth. */
  LON_LAT;

  /** Returns the length of the shortest way between two places: a line, or a great circle. */
  public double distance(double[] from, double[] to) {
    return this == PLANAR ? Math.hypot(to[0] - from[0], to[1] - from[1]) : Globe.arc(from, to);
  }

  /** Returns the length of a unit step along an axis, at a place with this second coordinate. */
  public double unitLength(int axis, double y) {
    return this == PLANAR ? 1 : Globe.DEGREE * (axis == 0 ? Math.cos(Math.toRadians(y)) : 1);
  }
}
