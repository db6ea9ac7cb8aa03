package stakeout.report.internal.shared.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays out tables and figures for a terminal. */
public final class PlainText {
  /** A longer table is cut: it is for a person, and the files have it whole. */
  public static final int MAX_ROWS = 250;

  private static final int ROWS_WHEN_CUT = 20;

  private PlainText() {}

  /** Returns a table with text flush left and numbers flush right. */
  public static String table(Sheet sheet) {
    int shown = sheet.rows() > MAX_ROWS ? ROWS_WHEN_CUT : sheet.rows();
    List<StringBuilder> lines = Stream.generate(StringBuilder::new).limit(shown + 1L).toList();
    for (Field field : sheet.fields()) {
      List<String> cells = new ArrayList<>(List.of(field.heading()));
      IntStream.range(0, shown).forEach(row -> cells.add(cell(field, row)));
      cells.replaceAll(cell -> cell.replaceAll("\\p{Cc}", " "));
      int width = cells.stream().mapToInt(String::length).max().orElseThrow();
      for (int i = 0; i < cells.size(); i++) {
        String gap = " ".repeat(width - cells.get(i).length());
        lines
            .get(i)
            .append(field instanceof Field.Text ? cells.get(i) + gap : gap + cells.get(i))
            .append("  ");
      }
    }
    return lines.stream()
            .map(line -> line.toString().stripTrailing())
            .collect(Collectors.joining("\n"))
        + (shown < sheet.rows()
            ? "\n... and " + (sheet.rows() - shown) + " more rows; --json and --out give them all"
            : "");
  }

  /** Returns a number to so many significant digits, or more if its whole part has more. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    double size = Math.abs(value);
    if (value == Math.rint(value) && size < 1e12) {
      return Long.toString((long) value);
    }
    if (size < 1e-4 || size >= 1e12) {
      return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value);
    }
    int kept = Math.max(digits, (int) Math.log10(size) + 1);
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(kept));
    return rounded.setScale(rounded.scale() + kept - rounded.precision()).toPlainString();
  }

  public static String number(double value) {
    return number(value, Field.USUAL_DIGITS);
  }

  /** Returns a share as a percentage with one decimal. */
  public static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  private static String cell(Field field, int row) {
    return field instanceof Field.Numbers numbers
        ? numbers.shown(row, PlainText::number)
        : ((Field.Text) field).value().apply(row);
  }
}
