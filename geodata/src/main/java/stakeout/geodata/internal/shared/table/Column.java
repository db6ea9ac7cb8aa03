package stakeout.geodata.internal.shared.table;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.text.Spelling;

/** One column of a table. Cells are text until they are asked for as numbers. */
public final class Column {
  private static final int LISTED = 10;

  private final String key;
  private final Origin origin;
  private final Heading heading;
  private final PackedCells cells;
  private final int[] rows;

  Column(Origin origin, Heading heading, PackedCells cells, int[] rows) {
    this.key = Heading.key(heading.name());
    this.origin = origin;
    this.heading = heading;
    this.cells = cells;
    this.rows = rows;
  }

  /** The name as written, without its unit. */
  public String name() {
    return heading.name();
  }

  /** The unit, from a row of units or a header such as "level (m)". */
  public Optional<String> unit() {
    return heading.unit().isEmpty() ? Optional.empty() : Optional.of(heading.unit());
  }

  /** A cell as written, without the spaces around it: {@code 028468} keeps its zero. */
  public String text(int row) {
    return cells.get(rows[row]);
  }

  /**
   * One number a row, with NaN for a missing cell and only for that. Missing, censored and sentinel
   * cells are counted in the table's warnings; any other text is an error that names its line.
   */
  public double[] numbers() {
    return numbers(NumberReader.Role.VALUE);
  }

  /**
   * As {@link #numbers}, but under {@link Censored#MODEL} a non-detect is its limit, and marked.
   */
  public Detections detections() {
    return origin.options().censored() == Censored.MODEL
        ? new NumberReader(origin, heading, cells, rows, NumberReader.Role.VALUE).readDetections()
        : new Detections(numbers(), new boolean[rows.length]);
  }

  /** Whether a cell gives only a bound, or has a word for "not detected". */
  public boolean isCensored(int row) {
    String cell = text(row);
    return !Numerals.isMissing(cell) && (Numerals.bound(cell) != 0 || Numerals.isUndetected(cell));
  }

  /** As {@link #numbers}, but a missing cell is an error. */
  public double[] completeNumbers() {
    double[] numbers = numbers();
    for (int row = 0; row < numbers.length; row++) {
      if (Double.isNaN(numbers[row])) {
        throw new InputException(
            origin.where(rows[row])
                + ": column '"
                + name()
                + "' needs a number in every row, but has '"
                + Spelling.shown(text(row))
                + "'; fill it in or remove the row");
      }
    }
    return numbers;
  }

  /** Whether there is a number, and nothing but numbers and missing or censored values. */
  public boolean isNumeric() {
    boolean any = false;
    for (int row : rows) {
      if (!Double.isNaN(cells.plainNumber(row, true)) || Numerals.looksNumeric(cells.get(row))) {
        any = true;
      } else if (!Numerals.isMissing(cells.get(row))) {
        return false;
      }
    }
    return any;
  }

  /** Whether most of its cells are words, and not numbers among which some are mistyped. */
  public boolean isText() {
    List<String> cells =
        IntStream.range(0, rows.length)
            .filter(row -> !label(row).isEmpty() && !isCensored(row))
            .mapToObj(this::text)
            .toList();
    long numbers = cells.stream().filter(Numerals::looksNumeric).count();
    return 2 * numbers < cells.size() && !isNumeric();
  }

  /** A cell as the name of a class, which may well be "none" or "M"; empty if it is missing. */
  public String label(int row) {
    String cell = text(row);
    List<String> codes = Objects.requireNonNullElse(origin.options().missing(), List.of());
    return codes.stream().anyMatch(cell::equalsIgnoreCase) || Numerals.isNoLabel(cell) ? "" : cell;
  }

  /** Whether a cell is empty, or has a word for "no value". */
  public boolean isMissing(int row) {
    return Numerals.isMissing(text(row));
  }

  /** As {@link #numbers}, without a word to the user, for a column that is only being looked at. */
  public double[] numbersUnreported() {
    return over(origin.silent(), rows).numbers();
  }

  /** The commonest texts with their counts, for a message: 'pH' (14 rows), 'Nitrate' (12). */
  public String describeValues() {
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (int row : rows) {
      counts.merge(cells.get(row), 1, Integer::sum);
    }
    return counts.entrySet().stream()
            .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
            .limit(LISTED)
            .map(
                count ->
                    "'%s' (%s)"
                        .formatted(
                            Spelling.shown(count.getKey()),
                            Spelling.counted(count.getValue(), "row")))
            .collect(Collectors.joining(", "))
        + (counts.size() > LISTED ? " and " + (counts.size() - LISTED) + " more" : "");
  }

  /** Some cells from all over the column, less the missing ones, to tell what it holds. */
  List<String> sample() {
    return IntStream.iterate(0, row -> row < rows.length, row -> row + 1 + rows.length / 200)
        .mapToObj(this::text)
        .filter(cell -> !Numerals.isMissing(cell))
        .toList();
  }

  /** Names a cell for a message. */
  String describe(int row) {
    return origin.cell(rows[row], text(row), heading);
  }

  boolean isBlank() {
    return cells.isBlank();
  }

  boolean isExact(int row) {
    return cells.isExact(rows[row]);
  }

  String key() {
    return key;
  }

  double[] numbers(NumberReader.Role role) {
    return new NumberReader(origin, heading, cells, rows, role).read();
  }

  int sourceRow(int row) {
    return rows[row];
  }

  Heading heading() {
    return heading;
  }

  Column over(Origin from, int[] otherRows) {
    return new Column(from, heading, cells, otherRows);
  }

  Column select(int[] chosen) {
    return over(origin, Arrays.stream(chosen).map(row -> rows[row]).toArray());
  }

  /** Some rows, for another table. */
  Table.Part part(int[] chosen) {
    return new Table.Part(
        heading, cells.view(Arrays.stream(chosen).map(row -> rows[row]).toArray()));
  }

  /** This column with other cells, which are numbered as the file's rows are. */
  Column rewritten(PackedCells others) {
    return new Column(origin, heading, others, rows);
  }
}
