package stakeout.geodata.internal.shared.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.text.Lines;
import stakeout.geodata.internal.shared.text.TextFile;

/** Reads a table from text: a look at its first lines, then one pass over all of them. */
public final class TextTable {
  private static final int SAMPLE_CHARACTERS = 1 << 20;

  private final TextFile file;
  private final Origin origin;
  private int firstLine;

  private TextTable(TextFile file, Origin origin) {
    this.file = file;
    this.origin = origin;
    this.firstLine = Objects.requireNonNullElse(origin.options().headerRow(), 1);
  }

  public static Table read(TextFile file, TableOptions options) throws IOException {
    Origin origin = new Origin(file.source().toString(), options);
    file.warnings().forEach(origin::warn);
    origin.ownCrs = Crs.beside(file.source());
    return new TextTable(file, origin).table();
  }

  private Table table() throws IOException {
    Optional<TableLayout> gslib =
        origin.options().headerRow() == null ? Gslib.layout(file) : Optional.empty();
    if (gslib.isPresent()) {
      origin.separator = ' ';
      return body(new Delimited(' '), gslib.get());
    }
    List<String> sample = sampleLines();
    char separator = separator(sample);
    origin.separator = separator;
    Splitter splitter =
        separator == ' ' ? FixedWidth.choose(file, sample) : new Delimited(separator);
    List<RawRow> rows = sampleRows(splitter);
    TableLayout layout = LayoutFinder.find(rows, origin);
    if (splitter instanceof FixedWidth fixed && layout.hasHeader()) {
      splitter = fixed.joinedUnder(layout.headings());
      layout = LayoutFinder.find(sampleRows(splitter), origin);
    }
    if (separator == ','
        && !layout.hasHeader()
        && layout.titleLines() > 0
        && layout.headings().size() == 2
        && origin.options().separator() == null
        && origin.options().decimal() == null
        && sample.stream().skip(1).allMatch(line -> line.strip().matches("-?\\d+(,\\d+)?"))) {
      throw origin.refusal(
          " may be one column with decimal commas, or two columns; set --decimal comma or"
              + " --separator comma");
    }
    return body(splitter, layout);
  }

  private char separator(List<String> sample) {
    Character separator = origin.options().separator();
    if (!sample.isEmpty() && sample.get(0).matches("(?i)\"?sep=.\"?[,;\\s]*")) {
      // Excel's own way to name the separator.
      String declaration = sample.remove(0);
      firstLine = Math.max(firstLine, 2);
      separator =
          separator != null
              ? separator
              : Character.valueOf(declaration.charAt(declaration.indexOf('=') + 1));
    }
    return separator != null ? separator : Separators.find(sample, origin.options().decimal());
  }

  private List<String> sampleLines() throws IOException {
    List<String> sample = new ArrayList<>();
    int characters = 0;
    try (Lines lines = new Lines(file)) {
      for (String line = lines.next();
          line != null && sample.size() < LayoutFinder.SAMPLE && characters < SAMPLE_CHARACTERS;
          line = lines.next()) {
        if (lines.number() >= firstLine
            && !line.isBlank()
            && RawRow.commentMark(line.strip()) == 0) {
          sample.add(line);
          characters += line.length();
        }
      }
    }
    return sample;
  }

  private List<RawRow> sampleRows(Splitter splitter) throws IOException {
    List<RawRow> sample = new ArrayList<>();
    try (TextRows rows = new TextRows(file, splitter, firstLine)) {
      for (RawRow row = rows.next();
          row != null && sample.size() < LayoutFinder.SAMPLE;
          row = rows.next()) {
        int last = sample.size() - 1;
        // Of a block of comments, only the last can be the header.
        if (row.comment()
            && last >= 0
            && sample.get(last).comment()
            && sample.get(last).line() != firstLine) {
          sample.remove(last);
        }
        sample.add(row);
      }
    }
    return sample;
  }

  private Table body(Splitter splitter, TableLayout layout) throws IOException {
    Body body = new Body(origin, layout);
    try (TextRows rows =
        new TextRows(file, splitter, Math.max(firstLine, layout.lastHeadLine() + 1))) {
      for (RawRow row = rows.next(); row != null; row = rows.next()) {
        body.accept(row);
      }
    }
    return body.finish();
  }
}
