package stakeout.geodata.internal.shared.table;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
  private static final Pattern MARKED = Pattern.compile("[°º˚]|[NSEWO]$|^[NSEWO] ?\\d+[ .,:]");
  // The Spanish weather service writes 39°49'24"N as 394924N.
  private static final Pattern PACKED = Pattern.compile("(\\d{2,3})([0-5]\\d)([0-5]\\d)([NSEW])");
  private static final Pattern O_IS_WEST =
      Pattern.compile(
          "longitud|latitud|.*(estacion|estacao|nombre|fecha|codigo|provincia|municipio|altitud\\b|numposte|departement|commune).*|(vl|dc)[a-z]+|nome?|pozo|poco|valor|valeur");
  private static final Pattern O_IS_EAST =
      Pattern.compile(
          ".*(laenge|lange|breite|hoehe|hohe|messstelle|bundesland|stationsname|lengtegraad|breedtegraad).*|wert|ort");

  private Angles() {}

  /** Whether a cell is an angle by its own marks, whatever its column is called. */
  static boolean looksLikeOne(String cell) {
    return cell.length() < 40
        && MARKED.matcher(cell).find()
        && !Double.isNaN(parse(cell.replace('O', 'W'), "NSEW"));
  }

  static boolean hasLetterO(String cell) {
    return (cell.startsWith("O") || cell.endsWith("O") || cell.endsWith("o"))
        && !Double.isNaN(parse(cell.replace('O', 'W').replace('o', 'W'), "EW"));
  }

  /** W or E, as the column's other letters or the header's language show; O if neither does. */
  static char meaningOfO(Stream<String> cells, List<String> labels) {
    Set<Character> others =
        cells
            .filter(Angles::looksLikeOne)
            .flatMap(cell -> Stream.of(cell.charAt(0), cell.charAt(cell.length() - 1)))
            .collect(Collectors.toSet());
    boolean west = others.contains('E');
    boolean east = others.contains('W');
    if (west == east) {
      List<String> keys =
          labels.stream().map(label -> Heading.key(Heading.of(label, "").name())).toList();
      west = keys.stream().anyMatch(O_IS_WEST.asMatchPredicate());
      east = keys.stream().anyMatch(O_IS_EAST.asMatchPredicate());
    }
    return west == east ? 'O' : west ? 'W' : 'E';
  }

  /** Signed degrees, or NaN if the cell is no angle, or has a letter outside those allowed. */
  static double parse(String cell, String hemispheres) {
    Matcher packed = PACKED.matcher(cell);
    Matcher angle = ANGLE.matcher(packed.matches() ? packed.replaceFirst("$1 $2 $3 $4") : cell);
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
