package stakeout.study.internal.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The one way to read a table. */
public final class Tables {
  private Tables() {}

  /** Reads a table, detecting everything. */
  public static Table read(Path file) {
    return read(file, TableOptions.DEFAULT);
  }

  /** Reads a comma-separated file with a header. */
  public static Table read(Path file, TableOptions options) {
    Origin origin = new Origin(file.toString(), options);
    try (var reader = TextFile.of(file, options.encoding()).open();
        var parser = org.apache.commons.csv.CSVFormat.DEFAULT.parse(reader)) {
      List<Heading> headings = new ArrayList<>();
      List<Cells> cells = new ArrayList<>();
      for (var row : parser) {
        if (headings.isEmpty()) {
          for (String label : row) {
            headings.add(Heading.of(label.strip(), ""));
            cells.add(new Cells());
          }
          continue;
        }
        origin.addRow((int) parser.getCurrentLineNumber());
        for (int i = 0; i < cells.size(); i++) {
          cells.get(i).add(i < row.size() ? row.get(i).strip() : "", false);
        }
      }
      return new Table(origin, headings, cells);
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }
}
