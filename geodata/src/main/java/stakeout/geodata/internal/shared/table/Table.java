package stakeout.geodata.internal.shared.table;

import com.google.errorprone.annotations.FormatMethod;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.InputException;
import stakeout.core.internal.shared.Indices;
import stakeout.geodata.GeoTable;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.text.Spelling;

/** The rows of a data file under named columns. Rows count from 0. Not for several threads. */
public final class Table implements GeoTable {
  private final Origin origin;
  private final List<Column> columns;
  private final int[] rows;
  private final Map<Axes, Places> places = new HashMap<>();

  /** A column's heading and cells, to make a table of. */
  record Part(Heading heading, PackedCells cells) {
    static Part empty(String label) {
      return new Part(Heading.of(label, ""), new PackedCells());
    }
  }

  Table(Origin origin, List<Part> parts) {
    this.origin = origin;
    this.rows = Indices.range(0, origin.size());
    this.columns =
        parts.stream().map(part -> new Column(origin, part.heading, part.cells, rows)).toList();
  }

  private Table(Table whole, Origin origin, int[] rows) {
    this.origin = origin;
    this.rows = rows;
    this.columns = whole.columns.stream().map(column -> column.over(origin, rows)).toList();
  }

  /** The file's name, for messages. */
  public String source() {
    return origin.source();
  }

  public int rowCount() {
    return rows.length;
  }

  public List<Column> columns() {
    return columns;
  }

  /** False for a file of plain numbers, whose columns are named 1, 2, and so on. */
  public boolean hasHeader() {
    return origin.hasHeader;
  }

  /** The line of the file, or the row of the sheet, that a row came from, counted from 1. */
  public int line(int row) {
    return origin.line(rows[row]);
  }

  /** A row's place for a message, such as "wells.csv, line 12". */
  public String where(int row) {
    return origin.where(rows[row]);
  }

  /** The given rows, in the given order. The warnings stay shared with this table. */
  public Table select(int[] chosen) {
    return new Table(this, origin, Arrays.stream(chosen).map(row -> rows[row]).toArray());
  }

  /** What was assumed or left out so far. Reading a column's numbers adds to it, so ask last. */
  @Override
  public List<String> warnings() {
    return origin.warnings();
  }

  /** The column of this name, in any letter case, with or without its unit. */
  public Optional<Column> find(String name) {
    for (int leniency = 0; leniency < Heading.LENIENCIES; leniency++) {
      List<Column> found = new ArrayList<>();
      for (Column column : columns) {
        if (column.heading().matches(name, leniency)) {
          found.add(column);
        }
      }
      if (found.size() > 1) {
        throw origin.refusal(
            ": '%s' fits %s columns (%s); rename one, or give the column's number in place of its"
                + " name",
            name, found.size(), names(found));
      }
      if (found.size() == 1) {
        return Optional.of(found.get(0));
      }
    }
    return Optional.empty();
  }

  /** As {@link #find}, or by its number from 1; an error with the nearest name if there is none. */
  public Column column(String name) {
    Optional<Column> found = find(name);
    if (found.isPresent()) {
      return found.get();
    }
    if (name.matches("[1-9]\\d{0,5}") && Integer.parseInt(name) <= columns.size()) {
      return columns.get(Integer.parseInt(name) - 1);
    }
    String hint =
        columns.stream()
            .min(Comparator.comparingInt(column -> column.heading().distance(name)))
            .filter(column -> column.heading().distance(name) <= (name.length() + 1) / 3)
            .map(column -> " Did you mean '" + column.name() + "'?")
            .orElse("");
    throw origin.refusal(" has no column '%s'.%s %s", name, hint, describeColumns());
  }

  /**
   * As {@link #column}, for measured values: a cell that another column flags as below or above a
   * limit reads as if it were written {@code < 0.5}.
   */
  public Column measurements(String name) {
    return NonDetects.applied(this, column(name));
  }

  /** This table, to look at without a word to the user. */
  public Table unreported() {
    return new Table(this, origin.silent(), rows);
  }

  /** A row's number among all that were read, which no selection changes. */
  public int identity(int row) {
    return rows[row];
  }

  /** The places in some columns, which are read once however often a study asks. */
  Places places(Axes axes, Function<Axes, Places> reader) {
    return places.computeIfAbsent(axes, reader);
  }

  /** The coordinate system that the file or the user states. */
  public Optional<Crs> crs() {
    return origin.crs();
  }

  @Override
  public Optional<String> coordinateSystem() {
    return crs().map(Crs::identifier);
  }

  @Override
  public List<String> columnNames() {
    return columns.stream().map(Column::name).toList();
  }

  @Override
  public List<String> texts(String column) {
    return IntStream.range(0, rows.length).mapToObj(column(column)::text).toList();
  }

  @Override
  public double[] numbers(String column) {
    return measurements(column).numbers();
  }

  /** What the user has said about the file. */
  public TableOptions options() {
    return origin.options();
  }

  /** This table with one more column, whose cells are worked out from each row. */
  Table with(String label, boolean exact, IntFunction<String> cell) {
    int[] all = Indices.range(0, rows.length);
    Part added = Part.empty(label);
    Arrays.stream(all).forEach(row -> added.cells.add(cell.apply(row), exact));
    Stream<Part> own = columns.stream().map(column -> column.part(all));
    return derived(all, this, Stream.concat(own, Stream.of(added)));
  }

  /** A table of other columns, whose rows come from the chosen ones here. */
  Table derived(int[] chosen, Table ofPlaces, Stream<Part> parts) {
    int[] sources = Arrays.stream(chosen).map(this::identity).toArray();
    return new Table(origin.derived(sources, ofPlaces.origin), parts.toList());
  }

  String describeColumns() {
    boolean doubtful = columns.size() == 1 || !hasHeader() || origin.skippedTitle;
    return "Its columns are: "
        + names(columns)
        + (doubtful ? ". If these are not the names, set --header-row or --separator" : "");
  }

  @FormatMethod
  void note(String rest, Object... values) {
    origin.note(rest, values);
  }

  @FormatMethod
  InputException refusal(String rest, Object... values) {
    return origin.refusal(rest, values);
  }

  Origin origin() {
    return origin;
  }

  static String names(List<Column> columns) {
    return columns.stream()
            .limit(30)
            .map(column -> Spelling.shown(column.heading().label()))
            .collect(Collectors.joining(", "))
        + (columns.size() > 30 ? ", ..." : "");
  }
}
