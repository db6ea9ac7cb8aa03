package stakeout.geodata.internal.table;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Degrees, minutes and seconds, and hemisphere letters: 37°28'18"N, W 122 03.9, 37.47N. */
final class Angles {
  private static final String PART = "(\\d{1,3}(?:[.,]\\d+)?)";
  private static final Pattern ANGLE =
      Pattern.compile(
          "([NSEW])? ?([-+−])?"
              + PART
              + "(?:(?: ?[°º˚d:] ?|[ -])"
              + PART
              + "(?:(?: ?['′’´m:] ?|[ -])"
              + PART
              + " ?(?:[\"″”]|''|′′|’’|(?<=m ?[\\d.,]{1,12})s)?| ?['′’´m])?| ?[°º˚])?"
              + " ?([NSEWnsew])?");
  private static final Pattern MARKED = Pattern.compile("[°º˚]|[NSEW]$|^[NSEW] ?\\d+[ .,:]");

  private Angles() {}

  /** Whether a cell is an angle by its own marks, whatever its column is called. */
  static boolean looksLikeOne(String cell) {
    return cell.length() < 40 && MARKED.matcher(cell).find() && !Double.isNaN(parse(cell, "NSEW"));
  }

  /** Signed degrees, or NaN if the cell is no angle, or has a letter outside those allowed. */
  static double parse(String cell, String hemispheres) {
    Matcher angle = ANGLE.matcher(cell);
    if (cell.length() >= 40
        || !angle.matches()
        || (angle.group(1) != null && angle.group(6) != null)) {
      return Double.NaN;
    }
    double degrees = 0;
    double unit = 1;
    boolean fraction = false;
    for (int group = 3; group <= 5 && angle.group(group) != null; group++) {
      double part = Double.parseDouble(angle.group(group).replace(',', '.'));
      if (fraction || (group > 3 && part > 60)) {
        return Double.NaN;
      }
      fraction = part != Math.rint(part);
      degrees += part / unit;
      unit *= 60;
    }
    boolean minus = angle.group(2) != null && !angle.group(2).equals("+");
    String letter = angle.group(1) != null ? angle.group(1) : angle.group(6);
    if (letter == null) {
      return minus ? -degrees : degrees;
    }
    letter = letter.toUpperCase(Locale.ROOT);
    boolean negative = "SW".contains(letter);
    if (!hemispheres.contains(letter) || (minus && !negative)) {
      return Double.NaN;
    }
    return negative ? -degrees : degrees;
  }
}
