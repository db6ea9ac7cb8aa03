package stakeout.geodata.internal.shared.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.text.Limits;

/** Tells titles, the header and a row of units from the data, among a file's first rows. */
final class LayoutFinder {
  static final int SAMPLE = 300;
  private static final Pattern RDB_FORMAT = Pattern.compile("\\d*[sndSND]");
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[(\\[].*[)\\]]|[kcm]?m|ft|%|°.?|deg(rees?)?([_"
              + " ].*)?|pp[mbt]|psu|units?|\\p{L}{1,4}\\d?/\\p{L}{1,3}\\d?|met(er|re)s|feet");

  private final List<RawRow> all;
  private final List<RawRow> rows;
  private final Origin origin;
  private final BitSet numeric = new BitSet();
  private final int width;

  private LayoutFinder(List<RawRow> all, Origin origin) {
    this.all = all;
    this.origin = origin;
    this.rows = all.stream().filter(row -> !row.comment()).toList();
    if (rows.isEmpty()) {
      throw origin.refusal(
          " has no rows of data%s",
          origin.options().headerRow() == null
              ? "; check that it is the right file"
              : "; check --header-row");
    }
    List<RawRow> counted =
        rows.stream().filter(row -> row.count(Numerals::looksNumeric) > 0).toList();
    int[] widths =
        (counted.isEmpty() ? rows : counted).stream().mapToInt(RawRow::width).sorted().toArray();
    this.width = widths[widths.length / 2];
    for (int column = 0; column < widths[widths.length - 1]; column++) {
      int balance = 0;
      for (RawRow row : counted) {
        balance += Numerals.looksNumeric(row.cell(column)) ? 1 : isText(row.cell(column)) ? -1 : 0;
      }
      numeric.set(column, balance > 0);
    }
  }

  static TableLayout find(List<RawRow> sample, Origin origin) {
    return new LayoutFinder(sample, origin).layout();
  }

  private TableLayout layout() {
    Integer given = origin.options().headerRow();
    if (given != null) {
      if (given == 0) {
        return withoutHeader();
      }
      String empty =
          origin.at(given) + " is empty; give the line of the column names with --header-row";
      Optional<RawRow> header = all.stream().filter(row -> row.line() == given).findFirst();
      return under(header.orElseThrow(() -> new InputException(empty)));
    }
    for (int i = 1; i < Math.min(50, rows.size()); i++) {
      if (rows.get(i).count(WktColumn::isShape) > 0
          && rows.get(i - 1).count(WktColumn::isShape) == 0) {
        // Shapes need no numbers beside them to be data.
        numeric.clear();
        return under(
            rows.subList(0, i).stream()
                .max(Comparator.comparingInt(row -> row.count(LayoutFinder::isName)))
                .orElseThrow());
      }
    }
    // Notes above the header may hold numbers too, so look for data only below named coordinates.
    int data =
        IntStream.range(0, Math.min(50, rows.size()))
            .filter(i -> rows.get(i).namesCoordinates() && 2 * rows.get(i).filled() > width)
            .findFirst()
            .orElse(0);
    while (data < rows.size() && !isData(rows.get(data))) {
      data++;
    }
    RawRow header = null;
    int best = 0;
    for (RawRow row : rows.subList(0, data == rows.size() ? Math.min(data, 20) : data)) {
      int score = score(fitted(row));
      // Of equals, a title comes before the header, but a description of the coordinates after.
      if (score > best
          || (score == best && score > 0 && data < rows.size() && !row.namesCoordinates())) {
        header = row;
        best = score;
      }
    }
    if (header == null) {
      int firstData = rows.get(Math.min(data, rows.size() - 1)).line();
      header =
          all.stream()
              .filter(
                  row -> row.comment() && row.line() < firstData && isCommentedHeader(fitted(row)))
              .reduce((a, b) -> b)
              .orElse(null);
    }
    if (header == null && width > 2) {
      // A wide table's other labels may be numbers: years, or the codes of stations.
      header =
          rows.stream()
              .limit(data + 1L)
              .filter(row -> row.filled() >= width && UsualColumns.namesTheRows(row.cell(0)))
              .findFirst()
              .orElse(null);
    }
    return header == null ? withoutHeader() : under(header);
  }

  private boolean isCommentedHeader(RawRow row) {
    return row.width() == width
        && (row.namesCoordinates()
            || (width > 1
                && origin.separator != ' '
                && row.count(cell -> cell.contains(" ")) == 0
                && score(row) > 0));
  }

  private boolean isData(RawRow row) {
    int enough = Math.max(Math.min(2, numeric.cardinality()), (numeric.cardinality() + 1) / 2);
    return !numeric.isEmpty()
        && inNumeric(row, LayoutFinder::isText) == 0
        && inNumeric(row, Numerals::looksNumeric) >= enough
        && !row.namesCoordinates();
  }

  /** How much a row looks like the header; 0 if it cannot be. */
  private int score(RawRow row) {
    int names = row.count(cell -> isName(cell) && !UNIT.matcher(cell).matches());
    if (row.namesCoordinates() && 2 * row.filled() >= width) {
      return 2 * Limits.COLUMNS + Math.min(width, row.filled());
    }
    int labels = inNumeric(row, LayoutFinder::isName);
    int numbers = inNumeric(row, Numerals::looksNumeric);
    boolean plausible =
        labels + numbers >= Math.min(2, numeric.cardinality())
            && (labels > numbers || labels >= 2 || numeric.isEmpty());
    boolean prose = origin.separator == ' ' && row.width() > width;
    return !plausible ? 0 : prose ? 1 : 1 + Math.min(names, width);
  }

  /** Repairs a header whose names are set apart otherwise than the numbers are. */
  private RawRow fitted(RawRow row) {
    List<String> cells = new ArrayList<>();
    if (origin.separator == '\t' && row.width() < width) {
      cells.addAll(Arrays.asList(String.join(" ", row.cells()).strip().split(" +")));
    } else if (origin.separator == ' ' && row.width() > width) {
      for (String cell : row.cells()) {
        boolean unit = !cells.isEmpty() && (cell.startsWith("(") || cell.startsWith("["));
        cells.add(unit ? cells.remove(cells.size() - 1) + " " + cell : cell);
      }
    }
    return cells.size() == width ? RawRow.of(row.line(), cells, row.comment()) : row;
  }

  private TableLayout under(RawRow found) {
    RawRow header = fitted(found);
    List<RawRow> below = rows.stream().filter(row -> row.line() > header.line()).toList();
    RawRow units = RawRow.of(0, List.of(), false);
    int last = header.line();
    int skipped = 0;
    for (; skipped < Math.min(3, below.size() - 1) && isAnnotation(below.get(skipped)); skipped++) {
      RawRow row = below.get(skipped);
      last = row.line();
      boolean placed = origin.separator != ' ' || row.cells().size() == header.cells().size();
      if (placed && unitCount(row) > unitCount(units)) {
        units = row;
      } else if (row.count(cell -> RDB_FORMAT.matcher(cell).matches()) < row.filled()) {
        origin.warn(origin.at(last) + " has no numbers, and was taken as part of the header");
      }
    }
    List<Heading> headings = new ArrayList<>();
    boolean rowNames = hasRowNames(header, below.subList(skipped, below.size()));
    if (rowNames) {
      headings.add(Heading.of("", ""));
    }
    for (int column = 0; column < header.cells().size(); column++) {
      headings.add(Heading.of(header.cell(column), units.cell(column)));
    }
    return new TableLayout(
        headings,
        true,
        last,
        numeric,
        (int) rows.stream().filter(row -> row.line() < header.line()).count(),
        rowNames);
  }

  private static int unitCount(RawRow row) {
    return row.count(cell -> UNIT.matcher(cell).matches());
  }

  /** A row of units, descriptions or RDB formats. A station without numbers has only blanks. */
  private boolean isAnnotation(RawRow row) {
    return inNumeric(row, Numerals::looksNumeric) <= row.count("1"::equals)
        && inNumeric(row, LayoutFinder::isName) > inNumeric(row, Numerals::looksNumeric);
  }

  private boolean hasRowNames(RawRow header, List<RawRow> body) {
    return (origin.separator == ' ' || origin.separator == '\t')
        && body.size() > 1
        && body.stream().allMatch(row -> row.width() == header.cells().size() + 1)
        && IntStream.range(0, body.size())
            .allMatch(i -> body.get(i).cell(0).equals(String.valueOf(i + 1)));
  }

  private TableLayout withoutHeader() {
    int titles = 0;
    while (titles < rows.size() - 1
        && inNumeric(rows.get(titles), Numerals::looksNumeric) < Math.min(2, numeric.cardinality())
        && rows.get(titles).count(LayoutFinder::isText) > 0) {
      titles++;
    }
    boolean uneven = origin.separator == 0;
    int columns = uneven ? rows.stream().mapToInt(RawRow::width).max().orElse(width) : width;
    return new TableLayout(
        Collections.nCopies(columns, Heading.of("", "")),
        false,
        rows.get(titles).line() - 1,
        numeric,
        titles,
        false);
  }

  private int inNumeric(RawRow row, Predicate<String> test) {
    return (int) numeric.stream().filter(column -> test.test(row.cell(column))).count();
  }

  private static boolean isText(String cell) {
    return !Numerals.isMissing(cell)
        && !Numerals.isUndetected(cell)
        && !Numerals.looksNumeric(cell);
  }

  /** Text, where m counts as a unit and not as "missing". */
  private static boolean isName(String cell) {
    return cell.equals("m") || isText(cell);
  }
}
