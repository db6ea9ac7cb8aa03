package stakeout.study.internal.check;

import java.util.Arrays;

/** The shortest part of the compass that holds some directions, clockwise from its start. */
public record Arc(double start, double width) {
  public static final double TURN = 360;

  /** Takes degrees, of which at least one is not NaN. */
  public static Arc around(double[] degrees) {
    double[] sorted =
        Arrays.stream(degrees)
            .filter(angle -> !Double.isNaN(angle))
            .map(Arc::bearing)
            .sorted()
            .toArray();
    Arc shortest = new Arc(sorted[0], sorted[sorted.length - 1] - sorted[0]);
    for (int k = 1; k < sorted.length; k++) {
      double width = TURN - (sorted[k] - sorted[k - 1]);
      shortest = width < shortest.width ? new Arc(sorted[k], width) : shortest;
    }
    return shortest;
  }

  /** Returns the same direction from 0 up to 360. */
  public static double bearing(double degrees) {
    double bearing = degrees - TURN * Math.floor(degrees / TURN);
    return bearing == TURN ? 0 : bearing;
  }

  /** Returns the same direction within half a turn of another. */
  public static double near(double degrees, double other) {
    return degrees + TURN * Math.rint((other - degrees) / TURN);
  }

  public double middle() {
    return start + width / 2;
  }

  public boolean fitsAHalfCircle() {
    return width <= TURN / 2;
  }
}
