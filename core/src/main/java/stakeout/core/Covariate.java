package stakeout.core;

/** A quantity known at any place, such as the height from a raster. See {@link Trend#reading}. */
@FunctionalInterface
public interface Covariate {
  /** Returns the value, or NaN where it is unknown. It must not change or keep the array. */
  double at(double[] coordinates);

  /**
   * Returns the derivative along an axis, which guides a moving site. The default is a central
   * difference over 1e-7 of the coordinate, and 0 at the edge of what is known.
   */
  default double slope(double[] coordinates, int axis) {
    double step = 1e-7 * Math.max(1, Math.abs(coordinates[axis]));
    double[] above = coordinates.clone();
    double[] below = coordinates.clone();
    above[axis] += step;
    below[axis] -= step;
    double slope = (at(above) - at(below)) / (above[axis] - below[axis]);
    return Double.isNaN(slope) ? 0 : slope;
  }
}
