package stakeout.report.internal.shared.files;

import java.io.IOException;
import java.io.Writer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Sheet;

/** A sheet as CSV: UTF-8, commas, decimal points, and an empty cell where there is no number. */
public record Csv(Sheet sheet) implements Content {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  /** A spreadsheet that splits at semicolons or tabs ignores our quotes, so a cell starts there. */
  private static final Pattern FORMULA =
      Pattern.compile("(^|[;\\t\\r\\n])(?=[ \\h\"]*+[=+\\-@＝＋－＠])");

  private static final Pattern SIGNED_NUMBER = Pattern.compile("[+-]\\d++(\\.\\d++)?");

  @Override
  public void writeTo(Writer out) throws IOException {
    CSVPrinter printer = new CSVPrinter(out, FORMAT);
    printer.printRecord(sheet.fields().stream().map(field -> inert(field.key())).toList());
    for (int row = 0; row < sheet.rows(); row++) {
      for (Field field : sheet.fields()) {
        printer.print(cell(field, row));
      }
      printer.println();
    }
    printer.flush();
  }

  private static String cell(Field field, int row) {
    if (field instanceof Field.Numbers numbers) {
      double value = numbers.value().applyAsDouble(row);
      return Double.isFinite(value) ? Sheet.exact(value) : "";
    }
    return inert(((Field.Text) field).value().apply(row));
  }

  /** Puts an apostrophe before text that a spreadsheet would run as a formula. */
  private static String inert(String text) {
    return SIGNED_NUMBER.matcher(text).matches() ? text : FORMULA.matcher(text).replaceAll("$1'");
  }
}
