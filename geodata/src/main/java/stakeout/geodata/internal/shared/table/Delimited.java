package stakeout.geodata.internal.shared.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stakeout.geodata.internal.shared.text.Limits;

/**
 * Cells between separators, quoted as in RFC 4180. It works a line at a time, which a CSV parser
 * does not: a stray quote in a title or a comment must not swallow the rows below it.
 *
 * @param separator a space stands for any run of spaces and tabs
 */
record Delimited(char separator) implements Splitter {
  /** The separator of a file with one column. */
  static final char NONE = '\n';

  @Override
  public @Nullable List<String> split(String line) {
    List<String> cells = new ArrayList<>();
    int at = 0;
    while (cells.size() <= Limits.COLUMNS) {
      at = afterPadding(line, at);
      if (separator == ' ' && at >= line.length()) {
        break;
      }
      // Spreadsheets are given ="028468" to keep the zero.
      int open = line.startsWith("=\"", at) ? at + 1 : at;
      int end = -1;
      if (line.startsWith("\"", open)) {
        int close = closingQuote(line, open + 1);
        if (close < 0) {
          return null;
        }
        int after = separator == ' ' ? close + 1 : afterPadding(line, close + 1);
        if (after == line.length() || isSeparator(line.charAt(after))) {
          cells.add(line.substring(open + 1, close).replace("\"\"", "\"").strip());
          end = after;
        }
      }
      if (end < 0) {
        end = at;
        while (end < line.length() && !isSeparator(line.charAt(end))) {
          end++;
        }
        cells.add(withoutApostrophes(line.substring(at, end).strip()));
      }
      if (end == line.length()) {
        break;
      }
      at = end + 1;
    }
    return cells;
  }

  /** Undoes 'quoting' and the apostrophe that marks '028468 as text. */
  private static String withoutApostrophes(String cell) {
    if (cell.length() < 2 || cell.charAt(0) != '\'') {
      return cell;
    }
    return cell.endsWith("'")
        ? cell.substring(1, cell.length() - 1)
        : Character.isLetter(cell.charAt(1)) ? cell : cell.substring(1);
  }

  private static int closingQuote(String line, int from) {
    int at = line.indexOf('"', from);
    while (at >= 0 && line.startsWith("\"", at + 1)) {
      at = line.indexOf('"', at + 2);
    }
    return at;
  }

  private int afterPadding(String line, int from) {
    int at = from;
    while (at < line.length()
        && (line.charAt(at) == ' ' || (line.charAt(at) == '\t' && separator != '\t'))) {
      at++;
    }
    return at;
  }

  private boolean isSeparator(char c) {
    return c == separator || (separator == ' ' && c == '\t');
  }
}
