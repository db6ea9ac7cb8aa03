package stakeout.bayes.internal.fit;

/**
 * A free parameter as the search sees it: on a coordinate along which a unit step is a large one,
 * whatever the units of the data.
 *
 * @param lower the least setting; a setting is the value, or for a coupling its share of the limit
 * @param from the least setting worth starting from
 * @param typical the setting that stands where nothing is known, and a variance's unit
 * @param to the greatest setting worth starting from
 */
public record FreeParameter(
    String name, Kind kind, double lower, double from, double typical, double to, double upper) {
  /** How a parameter acts. */
  public enum Kind {
    VARIANCE,
    SECONDARY_VARIANCE,
    /** A nugget or noise. */
    DIAGONAL,
    /** A range, or anything else that stretches distances. */
    SCALE,
    /** The scale of a kernel that reaches zero, whose likelihood has many local maxima. */
    COMPACT_SCALE,
    POSITIVE,
    PLAIN,
    ANGLE,
    /** A correlation between variables, whose limits depend on the other parameters. */
    COUPLING
  }

  public boolean isAmplitude() {
    return kind == Kind.VARIANCE || kind == Kind.SECONDARY_VARIANCE || kind == Kind.DIAGONAL;
  }

  public boolean isScale() {
    return kind == Kind.SCALE || kind == Kind.COMPACT_SCALE;
  }

  /** A variance is on a log scale above its floor and a linear one below, so zero is in reach. */
  double coordinate(double setting, double floor) {
    return switch (kind) {
      case VARIANCE, SECONDARY_VARIANCE, DIAGONAL -> Math.log(setting / typical + floor);
      case SCALE, COMPACT_SCALE, POSITIVE -> Math.log(setting / typical);
      case PLAIN -> 4 * (setting - typical) / (to - from);
      case ANGLE -> Math.toRadians(2 * setting);
      case COUPLING -> Math.log((1 + setting) / (1 - setting));
    };
  }

  double setting(double coordinate, double floor) {
    if (coordinate <= coordinate(lower, floor)) {
      return lower;
    }
    if (coordinate >= coordinate(upper, floor)) {
      return upper;
    }
    return clamp(
        switch (kind) {
          case VARIANCE, SECONDARY_VARIANCE, DIAGONAL -> typical * (Math.exp(coordinate) - floor);
          case SCALE, COMPACT_SCALE, POSITIVE -> typical * Math.exp(coordinate);
          case PLAIN -> typical + coordinate * (to - from) / 4;
          case ANGLE -> Math.toDegrees(coordinate) / 2;
          case COUPLING -> Math.tanh(coordinate / 2);
        });
  }

  double clamp(double setting) {
    return Math.max(lower, Math.min(upper, setting));
  }

  /** Returns the setting a share of the way through those worth starting from. */
  double start(double share) {
    double low = coordinate(from, 0);
    return setting(low + share * (coordinate(to, 0) - low), 0);
  }
}
