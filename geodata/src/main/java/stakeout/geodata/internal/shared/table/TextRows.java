package stakeout.geodata.internal.shared.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.text.Limits;
import stakeout.geodata.internal.shared.text.Lines;
import stakeout.geodata.internal.shared.text.TextFile;

/** The rows of a text file that are not blank, from a given line on. */
final class TextRows implements Closeable {
  private static final int LINES_IN_A_CELL = 100;

  private final Lines lines;
  private final Splitter splitter;
  private final int firstLine;

  TextRows(TextFile file, Splitter splitter, int firstLine) throws IOException {
    this.lines = new Lines(file);
    this.splitter = splitter;
    this.firstLine = firstLine;
  }

  @Nullable RawRow next() throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (lines.number() >= firstLine && !line.isBlank()) {
        RawRow row = row(line);
        if (!row.isBlank()) {
          return row;
        }
      }
    }
    return null;
  }

  private RawRow row(String line) throws IOException {
    int number = lines.number();
    String start = line.stripLeading();
    int mark = RawRow.commentMark(start);
    if (mark > 0) {
      List<String> cells =
          splitter.split(" ".repeat(line.length() - start.length() + mark) + start.substring(mark));
      return RawRow.of(number, cells == null ? List.of() : cells, true);
    }
    List<String> cells = splitter.split(line);
    if (cells == null) {
      cells = continued(line, number);
    }
    if (cells.size() > Limits.COLUMNS) {
      throw Limits.exceeded(lines.where(number), Limits.COLUMNS, "columns");
    }
    return RawRow.of(number, cells, false);
  }

  /** Reads on to the end of a quoted cell, unless what it would swallow looks like rows. */
  private List<String> continued(String first, int number) throws IOException {
    StringBuilder text = new StringBuilder(first);
    int before = Objects.requireNonNullElse(splitter.split(first + '"'), List.of()).size();
    while (lines.number() - number < LINES_IN_A_CELL && text.length() < Limits.LINE_LENGTH) {
      String line = lines.next();
      List<String> swallowed = line == null ? null : splitter.split(line.split("\"", 2)[0]);
      if (swallowed == null
          || (swallowed.size() >= before
              && swallowed.stream().filter(Numerals::looksNumeric).count() >= 2
              && !splitter.equals(new Delimited(' ')))) {
        break;
      }
      List<String> cells = splitter.split(text.append(' ').append(line).toString());
      if (cells != null) {
        return cells;
      }
    }
    throw new InputException(
        lines.where(number) + ": a quote (\") is opened and not closed; close or remove it");
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
