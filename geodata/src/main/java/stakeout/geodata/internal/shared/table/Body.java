package stakeout.geodata.internal.shared.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.text.Limits;
import stakeout.geodata.internal.shared.text.Spelling;

/** Gathers the rows below a header into columns, and sets notes and totals aside. */
final class Body {
  private static final int NOTES = 1000;
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)((grand"
              + " |sub)?totals?|sum|summe|gesamt|mean|average|avg|median|mittelwert|moyenne|count|std\\.?"
              + " ?(dev)?|minimum|maximum)\\W*");
  private static final Pattern FOOTNOTE =
      Pattern.compile(
          "(?i)(min|max|n|sd)\\W*|(total|source|notes?|exported|generated|printed|page)\\b.*|.*:("
              + " .*)?|\\(?\\d+ (rows|records)\\b.*");

  private final Origin origin;
  private final TableLayout layout;
  private final List<PackedCells> columns = new ArrayList<>();
  private final List<RawRow> doubtful = new ArrayList<>();
  private final Tally notes = new Tally();
  private final Tally commentedOut = new Tally();
  private final Tally shortRows = new Tally();
  private final int named;

  /** How often something happened, and the first time. */
  private static final class Tally {
    int count;
    @Nullable RawRow first;

    void add(RawRow row) {
      first = count++ == 0 ? row : first;
    }
  }

  Body(Origin origin, TableLayout layout) {
    this.origin = origin;
    this.layout = layout;
    int last = layout.headings().size();
    while (layout.hasHeader() && last > 0 && layout.headings().get(last - 1).label().isEmpty()) {
      last--;
    }
    this.named = last;
    layout.headings().forEach(heading -> columns.add(new PackedCells()));
    origin.hasHeader = layout.hasHeader();
    origin.skippedTitle = layout.titleLines() > 0;
  }

  void accept(RawRow row) {
    if (row.comment()
        || (row.cell(0).startsWith("#")
            && layout.numeric().get(0)
            && !Numerals.isMissing(row.cell(0)))) {
      if (row.count(Numerals::looksNumeric) >= 2) {
        commentedOut.add(row);
      }
    } else if (!hasNumber(row) || isFooter(row)) {
      // Only what follows tells whether this is the foot of the table.
      doubtful.add(row);
      if (doubtful.size() > NOTES) {
        settleDoubts();
      }
    } else {
      settleDoubts();
      add(row);
    }
  }

  Table finish() {
    for (RawRow row : doubtful) {
      boolean station =
          row.cells().size() == columns.size() && row.count(cell -> !Numerals.isMissing(cell)) == 0;
      if (station) {
        add(row);
      } else {
        notes.add(row);
      }
    }
    if (origin.size() == 0) {
      throw origin.refusal(
          " has no rows of data below its header; check the file, --header-row and --separator");
    }
    report();
    List<Table.Part> kept = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      Heading heading = layout.headings().get(i);
      if (!heading.label().isEmpty()) {
        kept.add(new Table.Part(heading, columns.get(i)));
      } else if (!columns.get(i).isBlank()) {
        kept.add(new Table.Part(Heading.of(String.valueOf(kept.size() + 1), ""), columns.get(i)));
      }
    }
    origin.labels = kept.stream().map(part -> part.heading().label()).toList();
    return UsualColumns.withWholeSiteCodes(
        PairColumn.split(WktColumn.withPlaces(new Table(origin, kept))));
  }

  private void report() {
    if (layout.titleLines() > 0) {
      origin.note(
          ": took the text above the %s as a title (%s); set --header-row if it is not",
          layout.hasHeader() ? "column names" : "numbers",
          Spelling.counted(layout.titleLines(), "line"));
    }
    if (layout.rowNames()) {
      origin.note(": the header is one name short, so the first column was taken as row numbers");
    }
    warn(notes, "left out as a note, a total or a repeated header");
    warn(commentedOut, "left out as a comment, though it holds numbers; remove the mark to use it");
    warn(
        shortRows,
        "has fewer cells than there are columns; the last ones were taken as missing, so check that"
            + " none is skipped or cut off");
  }

  private void warn(Tally tally, String what) {
    RawRow first = tally.first;
    if (first != null) {
      String shown = Spelling.shown(first.firstFilled());
      String more = tally.count > 1 ? ", and " + (tally.count - 1) + " more like it" : "";
      origin.warn("%s ('%s'%s): %s".formatted(origin.at(first.line()), shown, more, what));
    }
  }

  private boolean hasNumber(RawRow row) {
    BitSet numeric = layout.numeric();
    for (int i = numeric.nextSetBit(0); i >= 0; i = numeric.nextSetBit(i + 1)) {
      if (Numerals.looksNumeric(row.cell(i))) {
        return true;
      }
    }
    return numeric.isEmpty();
  }

  private boolean isFooter(RawRow row) {
    String first = row.firstFilled();
    if (first.isEmpty() || (!Character.isLetter(first.charAt(0)) && row.filled() == named)) {
      return false;
    }
    return (!Character.isDigit(first.charAt(first.length() - 1))
            && SUMMARY.matcher(first).matches())
        || (row.filled() != named && FOOTNOTE.matcher(first).matches());
  }

  /** More data follow, so the rows in doubt are data too, but for subheadings and subtotals. */
  private void settleDoubts() {
    for (RawRow row : doubtful) {
      boolean subheading = named > 1 && row.filled() == 1 && !Numerals.isMissing(row.firstFilled());
      if (subheading
          || repeatsHeader(row)
          || (row.filled() < named && SUMMARY.matcher(row.firstFilled()).matches())) {
        notes.add(row);
      } else {
        add(row);
      }
    }
    doubtful.clear();
  }

  private boolean repeatsHeader(RawRow row) {
    return layout.hasHeader()
        && IntStream.range(0, named)
            .allMatch(i -> row.cell(i).equalsIgnoreCase(layout.headings().get(i).label()));
  }

  private void add(RawRow row) {
    checkWidth(row);
    Limits.check(origin.source(), origin.size() + 1L, Limits.ROWS, "rows");
    Limits.check(origin.source(), (long) origin.size() * columns.size(), Limits.CELLS, "cells");
    origin.addRow(row.line());
    for (int i = 0; i < columns.size(); i++) {
      String cell = row.cell(i);
      columns.get(i).add(cell, row.exact().get(i));
      if (layout.numeric().get(i) && !row.exact().get(i) && mayShowANewMark(cell)) {
        origin.noteDecimalMarks(Numerals.markOf(cell) & ~Numerals.DOUBTFUL);
      }
    }
  }

  private boolean mayShowANewMark(String cell) {
    return origin.decimalMarks() != Numerals.POINT
        || cell.indexOf(',') >= 0
        || cell.indexOf('.') != cell.lastIndexOf('.');
  }

  private void checkWidth(RawRow row) {
    if (origin.separator == 0) {
      // In a sheet every cell has its own address, so none can slip into another column.
      return;
    }
    // An unquoted decimal comma would hide in the unnamed columns at a header's end.
    int room =
        origin.separator == ',' && row.cells().size() > columns.size() ? named : columns.size();
    boolean tooFew = row.cells().size() < named;
    if (row.width() > room || (tooFew && origin.separator == ' ')) {
      String remedy =
          origin.separator == ' '
              ? "write NA in empty cells and put names with spaces in quotes"
              : "put cells that hold the separator (such as decimal commas) in quotes";
      throw new InputException(
          "%s has %s cells, but the table has %s columns; %s, or set --separator or --header-row"
              .formatted(origin.at(row.line()), row.width(), named, remedy));
    }
    if (tooFew) {
      shortRows.add(row);
    }
  }
}
