package stakeout.geodata.internal.shared.table;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The ways that people write a number, or its absence, in one cell. */
final class Numerals {
  /** Bits of {@link #markOf}. */
  static final int POINT = 1;

  static final int COMMA = 2;

  /** A number such as 1.234 or 1,234, whose mark may also group thousands. */
  static final int DOUBTFUL = 4;

  private static final Set<String> MISSING =
      Set.of(
          "",
          "na",
          "n/a",
          "n.a.",
          "n.a",
          "n/d",
          "nan",
          "-nan",
          "null",
          "none",
          "nil",
          "missing",
          "nodata",
          "no data",
          "no value",
          "not available",
          "not measured",
          "not reported",
          "*not reported",
          "unknown",
          "-",
          "--",
          "---",
          "–",
          "—",
          "−",
          ".",
          "..",
          "...",
          "…",
          "?",
          "*",
          "m",
          "nr",
          "nm",
          "ns",
          "k.a.",
          "s/d",
          "<na>",
          "<null>",
          "(null)",
          "(blank)",
          "\\n",
          "#n/a",
          "#na",
          "#nv",
          "#n/d",
          "#n/b",
          "#value!",
          "#div/0!",
          "#num!",
          "#ref!",
          "#null!",
          "#name?");
  private static final Set<String> UNDETECTED =
      Set.of(
          "nd",
          "n.d.",
          "n.d",
          "bdl",
          "bd",
          "lod",
          "loq",
          "dl",
          "mdl",
          "rl",
          "not detected",
          "non-detect",
          "*non-detect",
          "nondetect",
          "*present <ql",
          "n.n.",
          "lq",
          "ld",
          "bg",
          "nwg",
          "trace");
  // Thousands in threes, or in twos above the first three as in India.
  private static final Pattern GROUPED_POINT =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(?:(?:[ '’,]\\d{3})+|(?:,\\d\\d)+,\\d{3})(?:\\.\\d*)?");
  private static final Pattern GROUPED_COMMA =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(?:[ '’.]\\d{3})+(?:,\\d*)?");

  private Numerals() {}

  static boolean isMissing(String cell) {
    return cell.length() < 14 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  static boolean isNoLabel(String cell) {
    return isMissing(cell) && !cell.matches("(?i)none|nil|m|nr|nm|ns");
  }

  /** A word for "below the detection limit" that gives no limit. */
  static boolean isUndetected(String cell) {
    return cell.length() < 14 && UNDETECTED.contains(withoutBound(cell).toLowerCase(Locale.ROOT));
  }

  /** −1 for "&lt; 0.5", 1 for "&gt; 100", else 0. */
  static int bound(String cell) {
    char first = cell.isEmpty() ? ' ' : cell.charAt(0);
    return first == '<' || first == '≤' ? -1 : first == '>' || first == '≥' ? 1 : 0;
  }

  static String withoutBound(String cell) {
    return bound(cell) == 0 ? cell : cell.substring(cell.startsWith("=", 1) ? 2 : 1).strip();
  }

  /** A number under either decimal mark, a censored one, or an angle. */
  static boolean looksNumeric(String cell) {
    String number = withoutBound(cell);
    return isPlain(number, '.')
        || !Double.isNaN(parse(number, '.'))
        || !Double.isNaN(parse(number, ','))
        || Angles.looksLikeOne(cell);
  }

  /** Which decimal mark a cell shows: POINT, COMMA, DOUBTFUL, or 0 for none. */
  static int markOf(String cell) {
    if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
      return 0;
    }
    String number = withoutBound(cell);
    int point = number.indexOf('.');
    if (point >= 0 && number.length() - point != 4 && isPlain(number, '.')) {
      return POINT;
    }
    boolean withPoint = !Double.isNaN(parse(number, '.'));
    boolean withComma = !Double.isNaN(parse(number, ','));
    return withPoint && withComma ? DOUBTFUL : withPoint ? POINT : withComma ? COMMA : 0;
  }

  /** The number under the given decimal mark, or NaN if the cell is none. It may be infinite. */
  static double parse(String cell, char mark) {
    if (cell.isEmpty() || cell.length() > 400) {
      return Double.NaN;
    }
    char first = cell.charAt(0);
    String text = first == '−' || first == '–' ? "-" + cell.substring(1) : cell;
    if (isPlain(text, mark)) {
      return Double.parseDouble(text.replace(mark, '.').replace('D', 'e').replace('d', 'e'));
    }
    if (!Character.isLetter(first)
        && (mark == '.' ? GROUPED_POINT : GROUPED_COMMA).matcher(text).matches()) {
      StringBuilder digits = new StringBuilder();
      for (int i = 0; i < text.length(); i++) {
        char c = text.charAt(i);
        if (c == mark || c == '-' || isDigit(c)) {
          digits.append(c == mark ? '.' : c);
        }
      }
      return Double.parseDouble(digits.toString());
    }
    return Double.NaN;
  }

  /** Sign, digits, mark and exponent only. Java's parser would also take 1f, 0x1p3 and NaN. */
  private static boolean isPlain(String text, char mark) {
    int start = afterSign(text, 0);
    int at = afterDigits(text, start);
    int digits = at - start;
    boolean marked = at < text.length() && text.charAt(at) == mark;
    if (marked) {
      at = afterDigits(text, at + 1);
      digits = at - start - 1;
    }
    if (digits == 0 || at == text.length()) {
      return digits > 0;
    }
    int exponent = afterSign(text, at + 1);
    return (marked ? "eEdD" : "eE").indexOf(text.charAt(at)) >= 0
        && exponent < text.length()
        && afterDigits(text, exponent) == text.length();
  }

  private static int afterSign(String text, int at) {
    return text.startsWith("-", at) || text.startsWith("+", at) ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && isDigit(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
