package stakeout.geodata.internal.shared.table;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.text.Spelling;

/** Where a table's rows came from, how they were read, and what the user is to be told. */
final class Origin {
  private final String source;
  private final TableOptions options;
  private Set<String> warnings = new LinkedHashSet<>();
  private int[] lines = new int[8];
  private int size;
  private Optional<Crs> usersCrs = Optional.empty();
  private int decimalMarks;

  // A reader sets these as it finds them out.
  String rowWord = "line";
  boolean hasHeader = true;
  boolean skippedTitle;
  char separator;
  Optional<Crs> ownCrs = Optional.empty();

  /** The header, whose language may settle what a cell means. */
  List<String> labels = List.of();

  /** What the first two columns are if they come from points or cells, else AUTO. */
  Coordinates geometry = Coordinates.AUTO;

  Origin(String source, TableOptions options) {
    this.source = source;
    this.options = options;
  }

  /** The origin of a table made from this one, whose rows come from the given rows here. */
  Origin derived(int[] rows, Origin ofPlaces) {
    Origin derived = copy(ofPlaces);
    derived.lines = Arrays.stream(rows).map(this::line).toArray();
    derived.size = rows.length;
    warnings.addAll(ofPlaces.warnings);
    derived.warnings = warnings;
    return derived;
  }

  /** This origin, with warnings that nobody hears. */
  Origin silent() {
    return copy(this);
  }

  private Origin copy(Origin ofPlaces) {
    TableOptions theirs = ofPlaces.options;
    Origin copy =
        new Origin(
            source,
            options
                .with("x", theirs.x())
                .with("y", theirs.y())
                .with("coordinates", theirs.coordinates().name())
                .with("crs", theirs.crs()));
    copy.lines = lines;
    copy.size = size;
    copy.rowWord = rowWord;
    copy.hasHeader = hasHeader;
    copy.skippedTitle = skippedTitle;
    copy.separator = separator;
    copy.decimalMarks = decimalMarks | ofPlaces.decimalMarks;
    copy.labels = ofPlaces.labels;
    copy.geometry = ofPlaces.geometry;
    copy.ownCrs = ofPlaces.ownCrs;
    return copy;
  }

  /** The file's own system if it can be used, else the one that the user states. */
  Optional<Crs> crs() {
    if (options.crs() == null || ownCrs.filter(Crs::isUsable).isPresent()) {
      return ownCrs;
    }
    if (usersCrs.isEmpty()) {
      usersCrs = Optional.of(Crs.stated(options.crs()));
    }
    return usersCrs;
  }

  String source() {
    return source;
  }

  TableOptions options() {
    return options;
  }

  void addRow(int line) {
    if (size == lines.length) {
      lines = Arrays.copyOf(lines, size + size / 2);
    }
    lines[size++] = line;
  }

  int size() {
    return size;
  }

  int line(int row) {
    return lines[row];
  }

  String where(int row) {
    return at(lines[row]);
  }

  String at(int line) {
    return source + ", " + rowWord + " " + line;
  }

  /** The first few of some rows, such as "lines 3, 8, 9". */
  String list(BitSet rows) {
    return rowWord
        + (rows.cardinality() > 1 ? "s " : " ")
        + rows.stream()
            .limit(5)
            .mapToObj(row -> String.valueOf(lines[row]))
            .collect(Collectors.joining(", "))
        + (rows.cardinality() > 5 ? ", ..." : "");
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  /** Warns in a sentence that the file's name begins. */
  @FormatMethod
  void note(String rest, Object... values) {
    warn(source + rest.formatted(values));
  }

  /** Returns an error in a sentence that the file's name begins. */
  @FormatMethod
  InputException refusal(String rest, Object... values) {
    return new InputException(source + rest.formatted(values));
  }

  /** Names a cell for a message, with its text and its column. */
  String cell(int row, String text, Heading heading) {
    return "%s: '%s' in column '%s'".formatted(where(row), Spelling.shown(text), heading.name());
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The decimal marks that some cell shows beyond doubt, as bits of {@link Numerals#markOf}. */
  int decimalMarks() {
    return decimalMarks;
  }

  void noteDecimalMarks(int marks) {
    decimalMarks |= marks;
  }
}
