package stakeout.geodata.internal.shared.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the separator: the one that leaves the most digits in cells that are numbers. */
final class Separators {
  private static final Pattern BEFORE_NUMBER = Pattern.compile("[,;|]-?\\d");

  /**
   * How well one separator does.
   *
   * @param digits the digits that land in numbers
   * @param agreeing the lines that have the commonest number of cells
   */
  private record Trial(char separator, long digits, int agreeing) {}

  private Separators() {}

  static char find(List<String> lines, @Nullable Character decimal) {
    Trial best = new Trial(Delimited.NONE, 0, 0);
    for (char separator : new char[] {'\t', ';', '|', ','}) {
      Trial trial = attempt(lines, separator);
      if (trial.digits() > best.digits()
          || (best.digits() == 0 && trial.agreeing() > best.agreeing())) {
        best = trial;
      }
    }
    Trial spaces = attempt(lines, ' ');
    // Spaces also split at tabs, and cut the 4 out of "AKRON 4 E", so digits cannot decide there.
    boolean spaced =
        best.separator() == '\t'
            ? spaces.agreeing() > best.agreeing() && spaces.digits() >= best.digits()
            : spaces.digits() > best.digits()
                && (2 * spaces.agreeing() > best.agreeing() || spaces.digits() > 2 * best.digits());
    if (spaced) {
      best = spaces;
    }
    long whole = attempt(lines, Delimited.NONE).digits();
    boolean decimalCommas = best.separator() == ',' && decimal != null && decimal == ',';
    return whole > best.digits() || (whole > 0 && whole == best.digits() && decimalCommas)
        ? Delimited.NONE
        : best.separator();
  }

  private static Trial attempt(List<String> lines, char separator) {
    Delimited splitter = new Delimited(separator);
    Map<Integer, Integer> widths = new HashMap<>();
    long digits = 0;
    int agreeing = 0;
    for (String line : lines) {
      boolean present =
          separator == Delimited.NONE || separator == ' ' || line.indexOf(separator) >= 0;
      List<String> cells = present ? splitter.split(line) : null;
      if (cells == null || (cells.size() < 2 && separator != Delimited.NONE)) {
        continue;
      }
      if (separator == ' ' && showsAnotherSeparator(cells)) {
        continue;
      }
      agreeing = Math.max(agreeing, widths.merge(cells.size(), 1, Integer::sum));
      for (String cell : cells) {
        digits += digitsOfNumber(cell, separator);
      }
    }
    return new Trial(separator, digits, agreeing);
  }

  /** As in "a , 1 , 2" and "USGS 0316 RIVER,1,2", where spaces would find numbers too. */
  private static boolean showsAnotherSeparator(List<String> words) {
    int signs = 0;
    for (String word : words) {
      if (!word.isEmpty() && ",;|".indexOf(word.charAt(word.length() - 1)) >= 0) {
        signs++;
      } else if (BEFORE_NUMBER.matcher(word).find() && !Numerals.looksNumeric(word)) {
        signs += 2;
      }
    }
    return signs >= 2;
  }

  private static int digitsOfNumber(String cell, char separator) {
    int digits = 0;
    for (int i = 0; i < cell.length(); i++) {
      digits += Character.isDigit(cell.charAt(i)) ? 1 : 0;
    }
    boolean cutBadly =
        cell.endsWith(",")
            || cell.startsWith(",")
            || (separator == Delimited.NONE && cell.contains(" "));
    boolean shape = WktColumn.isShape(cell) && cell.endsWith(")");
    return digits > 0 && !cutBadly && (shape || Numerals.looksNumeric(cell)) ? digits : 0;
  }
}
