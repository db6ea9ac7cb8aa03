package stakeout.geodata.internal.shared.table;

import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * The cells of one line of a file, or one row of a sheet.
 *
 * @param exact the cells that were stored as numbers
 * @param comment whether it began with a comment mark, which the cells then lack
 */
record RawRow(int line, List<String> cells, BitSet exact, boolean comment) {
  private static final BitSet NONE = new BitSet();
  private static final Pattern RULE = Pattern.compile("[-=_+:|─━ ]*");

  static RawRow of(int line, List<String> cells, boolean comment) {
    return new RawRow(line, cells, NONE, comment);
  }

  String cell(int index) {
    return index < cells.size() ? cells.get(index) : "";
  }

  /** The number of cells up to the last one that is not empty. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  int count(Predicate<String> test) {
    int count = 0;
    for (String cell : cells) {
      count += test.test(cell) ? 1 : 0;
    }
    return count;
  }

  int filled() {
    return count(cell -> !cell.isEmpty());
  }

  String firstFilled() {
    for (String cell : cells) {
      if (!cell.isEmpty()) {
        return cell;
      }
    }
    return "";
  }

  boolean namesCoordinates() {
    return UsualColumns.namesAPair(cells);
  }

  /** An empty row, or a line drawn across the table. */
  boolean isBlank() {
    for (String cell : cells) {
      if (!cell.isEmpty()
          && (Character.isLetterOrDigit(cell.charAt(cell.length() - 1))
              || !RULE.matcher(cell).matches())) {
        return false;
      }
    }
    return true;
  }

  /** The length of the comment mark that starts some text, or 0. "#12" and "#N/A" are cells. */
  static int commentMark(String text) {
    if (text.startsWith("#")) {
      boolean cell =
          text.length() > 1
              && (Character.isDigit(text.charAt(1))
                  || text.matches("(?s)#(N/[ADB]|NV\\b|[A-Z/0]+[!?]).*"));
      return cell ? 0 : 1;
    }
    return text.startsWith("//") ? 2 : text.startsWith("%") || text.startsWith("!") ? 1 : 0;
  }
}
