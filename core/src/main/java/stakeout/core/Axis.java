package stakeout.core;

import java.util.Arrays;
import stakeout.core.internal.Checks;

/** One axis of a product design: finitely many points, or a whole interval. */
public final class Axis {
  private final double[] points;
  private final boolean continuous;
  private final boolean slopes;

  private Axis(double[] points, boolean continuous, boolean slopes) {
    this.points = points;
    this.continuous = continuous;
    this.slopes = slopes;
  }

  /** Returns an axis with these distinct points, which it sorts. */
  public static Axis at(double... points) {
    if (points.length == 0) {
      throw new InputException("an axis of a design has no points; give at least one");
    }
    double[] sorted = points.clone();
    Arrays.sort(sorted);
    for (int i = 0; i < sorted.length; i++) {
      Checks.finite("a point of an axis", sorted[i]);
      if (i > 0 && sorted[i] == sorted[i - 1]) {
        throw new InputException(
            "an axis of a design has the point " + Checks.show(sorted[i]) + " twice; list it once");
      }
    }
    return new Axis(sorted, false, false);
  }

  /**
   * Returns an axis on which the field, and any derivative it has, is seen on all of [from, to].
   */
  public static Axis continuous(double from, double to) {
    Checks.ordered("a continuous axis", from, to);
    return new Axis(new double[] {from, to}, true, false);
  }

  /** Returns this axis with the first derivative along it observed at each point too. */
  public Axis withSlopes() {
    return new Axis(points, continuous, !continuous);
  }

  /** Tells whether a whole interval is observed. */
  public boolean isContinuous() {
    return continuous;
  }

  /** Tells whether the first derivative along this axis is observed at each point. */
  public boolean hasSlopes() {
    return slopes;
  }

  /** Returns the sorted points, or the two ends of a continuous axis. */
  public double[] points() {
    return points.clone();
  }

  /** Returns the number of {@link #points()}. */
  public int size() {
    return points.length;
  }

  /** Returns one of the {@link #points()}. */
  public double point(int index) {
    return points[index];
  }
}
