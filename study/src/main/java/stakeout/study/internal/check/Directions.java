package stakeout.study.internal.check;

import java.util.Arrays;
import stakeout.geodata.internal.shared.table.Column;

/** Recognises a column of compass directions in degrees. */
public final class Directions {
  private static final String NAME =
      "\\w*direction|(w|wind|wave|curr?|dip)?dir|wd|mwd|azimuth?|azi?|bearing|heading|aspect|\\w*richtung|direccion|direcao|direzione|rumbo";
  private static final String DEGREES = "°|deg|degrees?|grad|grados|graus|degres?";

  /** Words that a direction may have, and so may much else. */
  private static final String MAYBE = DEGREES + "|angle|theta|phase|orientation|strike|course|wind";

  private static final String OTHER =
      "sin|cos|sine|cosine|ratio|speed|capacity|strength|pressure|rad|radiation|std|sd|sigma|spread|error|date|days?|doy|temp(erature)?|celsius|fahrenheit|kelvin|lon(gitude)?";

  /** Smaller numbers are codes of a few directions, or radians. */
  private static final double LEAST_TOP = 8;

  private static final double NEAR_NORTH = 45;

  private Directions() {}

  /** Takes the column's numbers, without the missing ones. */
  public static boolean are(Column column, double[] values) {
    ColumnWords words = ColumnWords.of(column);
    if (Arrays.stream(values).anyMatch(value -> value < -Arc.TURN / 2 || value > Arc.TURN)
        || Arrays.stream(values).allMatch(value -> Math.abs(value) <= LEAST_TOP)
        || words.has(OTHER)
        || !words.unit().matches("((" + DEGREES + ")( n| true| from north)?)?")) {
      return false;
    }
    return words.has(NAME) || (words.has(MAYBE) && straddleNorth(values));
  }

  private static boolean straddleNorth(double[] values) {
    return Arc.around(values).fitsAHalfCircle()
        && Arrays.stream(values).filter(value -> value >= 0 && value < NEAR_NORTH).count() > 1
        && Arrays.stream(values).filter(value -> value > Arc.TURN - NEAR_NORTH).count() > 1;
  }
}
