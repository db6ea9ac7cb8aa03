package stakeout.geodata.internal.shared.table;

import com.google.common.primitives.Booleans;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stakeout.core.InputException;
import stakeout.core.internal.shared.Checks;
import stakeout.geodata.internal.shared.text.Spelling;

/** Turns one column into numbers, and says what it did with the cells that are not plain ones. */
final class NumberReader {
  /** What the column holds. */
  enum Role {
    VALUE(""),
    PLANAR(""),
    LONGITUDE("EW"),
    LATITUDE("NS");

    private final String hemispheres;

    Role(String hemispheres) {
      this.hemispheres = hemispheres;
    }
  }

  private final Origin origin;
  private final Heading heading;
  private final PackedCells cells;
  private final int[] rows;
  private final Role role;
  private final @Nullable Character decimal;
  private final BitSet missing = new BitSet();
  private final BitSet censored = new BitSet();
  private final BitSet unbounded = new BitSet();
  private final BitSet grouped = new BitSet();
  private final Set<String> wordCodes = new HashSet<>();
  private final Set<Double> numberCodes = new HashSet<>();
  private Censored rule;
  private int columnMarks = -1;
  private char letterO;

  NumberReader(Origin origin, Heading heading, PackedCells cells, int[] rows, Role role) {
    this.origin = origin;
    this.heading = heading;
    this.cells = cells;
    this.rows = rows;
    this.role = role;
    this.decimal = origin.options().decimal();
    Censored asked = origin.options().censored();
    this.rule = asked == null || asked == Censored.MODEL ? Censored.MISSING : asked;
    for (String code : Objects.requireNonNullElse(origin.options().missing(), List.<String>of())) {
      wordCodes.add(code.toLowerCase(Locale.ROOT));
      numberCodes.add(Numerals.parse(code, '.'));
    }
  }

  double[] read() {
    double[] values = parsed();
    warnOfCells();
    return values;
  }

  Detections readDetections() {
    rule = Censored.MODEL;
    double[] values = parsed();
    boolean[] below = new boolean[rows.length];
    for (int i = 0; i < rows.length; i++) {
      below[i] =
          censored.get(rows[i])
              && !Double.isNaN(values[i])
              && Numerals.bound(cells.get(rows[i])) < 0;
    }
    impliedLimit(values, below).ifPresent(limit -> limitTheUnbounded(limit, values, below));
    warnOfCells();
    return new Detections(values, below);
  }

  /**
   * The lowest stated limit, or else the least that was found, unless the values may be negative.
   */
  private OptionalDouble impliedLimit(double[] values, boolean[] below) {
    OptionalDouble stated =
        IntStream.range(0, rows.length).filter(i -> below[i]).mapToDouble(i -> values[i]).min();
    return stated.isPresent() || Arrays.stream(values).anyMatch(value -> value < 0)
        ? stated
        : Arrays.stream(values).filter(value -> value > 0).min();
  }

  private void limitTheUnbounded(double limit, double[] values, boolean[] below) {
    String source = Booleans.contains(below, true) ? "lowest stated limit" : "least detected value";
    for (int i = 0; i < rows.length; i++) {
      if (unbounded.get(rows[i])) {
        values[i] = limit;
        below[i] = true;
      }
    }
    warn(
        unbounded,
        "censored",
        "with no limit, and taken as below %s, the column's %s; if that is wrong, write the limit as in '<0.5', or name the word with --missing"
            .formatted(Checks.show(limit), source));
    unbounded.clear();
  }

  private double[] parsed() {
    double[] values = new double[rows.length];
    boolean quick = wordCodes.isEmpty() && (decimal == null || decimal == '.');
    boolean thousandths = decimal != null || origin.decimalMarks() == Numerals.POINT;
    for (int i = 0; i < rows.length; i++) {
      double plain = quick ? cells.plainNumber(rows[i], thousandths) : Double.NaN;
      values[i] = Double.isNaN(plain) ? value(rows[i]) : plain;
    }
    if (origin.options().missing() == null) {
      dropSentinels(values);
    }
    return values;
  }

  private void warnOfCells() {
    if (role == Role.VALUE) {
      warn(missing, "missing", "left out for this column");
    }
    warn(
        censored,
        "censored",
        treatment()
            + "; choose with --censored "
            + (origin.options().censored() == Censored.MODEL ? "" : "model, ")
            + "missing, half, limit or zero");
    warn(
        unbounded,
        "censored",
        "taken as missing, since no limit is given; write it as in '<0.5' and set --censored to use"
            + " it");
    warn(
        grouped,
        "ambiguous",
        "read with a thousands separator, as the file's other numbers suggest; set --decimal point"
            + " or comma to settle it");
  }

  private double value(int row) {
    String cell = cells.get(row);
    boolean coded = !wordCodes.isEmpty() && wordCodes.contains(cell.toLowerCase(Locale.ROOT));
    double value = coded ? Double.NaN : number(cell, row);
    if (!Double.isNaN(value) && (numberCodes.isEmpty() || !numberCodes.contains(value))) {
      return value;
    }
    if (coded || !Double.isNaN(value) || Numerals.isMissing(cell)) {
      missing.set(row);
      return Double.NaN;
    }
    if (role == Role.VALUE) {
      return censoredValue(cell, row);
    }
    double angle =
        role == Role.PLANAR ? Double.NaN : Angles.parse(inEnglish(cell, row), role.hemispheres);
    if (Double.isNaN(angle) && !Numerals.isUndetected(cell)) {
      throw notANumber(cell, row);
    }
    return angle;
  }

  /** O is west in Spanish, Portuguese and French, and east in German and Dutch. */
  private String inEnglish(String cell, int row) {
    if (role != Role.LONGITUDE || !Angles.hasLetterO(cell)) {
      return cell;
    }
    if (letterO == 0) {
      letterO = Angles.meaningOfO(IntStream.of(rows).mapToObj(cells::get), origin.labels);
    }
    if (letterO == 'O') {
      throw new InputException(
          origin.cell(row, cell, heading)
              + " has the letter O, which is west (oeste, ouest) in some languages and east (Ost)"
              + " in others; replace it by W or E");
    }
    return cell.replace('O', letterO).replace('o', letterO);
  }

  private double censoredValue(String cell, int row) {
    if (Numerals.isUndetected(cell)) {
      unbounded.set(row);
      return Double.NaN;
    }
    double limit = number(Numerals.withoutBound(cell), row);
    if (Double.isNaN(limit)) {
      throw notANumber(cell, row);
    }
    censored.set(row);
    boolean below = Numerals.bound(cell) < 0;
    return switch (rule) {
      case MISSING -> Double.NaN;
      case LIMIT, MODEL -> limit;
      case HALF -> below ? limit / 2 : limit;
      case ZERO -> below ? 0 : limit;
    };
  }

  private String treatment() {
    return switch (rule) {
      case MISSING -> "taken as missing";
      case MODEL -> "known only to lie below the limit (taken as the limit after '>')";
      case LIMIT -> "replaced by the limit";
      case HALF -> "replaced by half the limit (by the limit after '>')";
      case ZERO -> "replaced by zero (by the limit after '>')";
    };
  }

  private double number(String cell, int row) {
    if (Numerals.bound(cell) != 0) {
      return Double.NaN;
    }
    String text = withoutUnit(cell);
    double value = Numerals.parse(text, cells.isExact(row) ? '.' : mark(text, row));
    if (Double.isInfinite(value)) {
      throw new InputException(
          origin.cell(row, cell, heading)
              + " is too large for a number; correct it, or name it with --missing");
    }
    return value;
  }

  /** A cell may repeat its column's unit, as in "12 m" under "level (m)". */
  private String withoutUnit(String cell) {
    String unit = heading.unit();
    return unit.isEmpty()
            || Character.isDigit(unit.charAt(0))
            || !cell.endsWith(unit)
            || role == Role.LONGITUDE
            || role == Role.LATITUDE
        ? cell
        : cell.substring(0, cell.length() - unit.length()).strip();
  }

  private char mark(String cell, int row) {
    if (decimal != null) {
      return decimal;
    }
    if (cell.indexOf(',') < 0
        && cell.length() - cell.indexOf('.') != 4
        && cell.indexOf('.') == cell.lastIndexOf('.')) {
      return '.';
    }
    int mark = Numerals.markOf(cell);
    return mark == Numerals.DOUBTFUL ? settle(cell, row) : mark == Numerals.COMMA ? ',' : '.';
  }

  /** Decides between 1.234 and 1234: by the column, then the whole file, then its separator. */
  private char settle(String cell, int row) {
    char written = cell.indexOf(',') < 0 ? '.' : ',';
    if (role == Role.LONGITUDE || role == Role.LATITUDE) {
      return written;
    }
    int marks = columnMarks() != 0 ? columnMarks() : origin.decimalMarks();
    if (marks == Numerals.POINT || marks == Numerals.COMMA) {
      char mark = marks == Numerals.POINT ? '.' : ',';
      grouped.set(row, mark != written);
      return mark;
    }
    if (marks == 0 && (written == ',') == (origin.separator == ';')) {
      return written;
    }
    throw new InputException(
        origin.cell(row, cell, heading)
            + " may be "
            + cell.replace(',', '.')
            + " or "
            + cell.replace(String.valueOf(written), "")
            + "; name the decimal mark with --decimal point or --decimal comma");
  }

  private int columnMarks() {
    if (columnMarks < 0) {
      columnMarks = 0;
      for (int row = 0; row < cells.size(); row++) {
        columnMarks |=
            cells.isExact(row) ? 0 : Numerals.markOf(cells.get(row)) & ~Numerals.DOUBTFUL;
      }
    }
    return columnMarks;
  }

  private void dropSentinels(double[] values) {
    BitSet codes = Sentinels.find(values, role != Role.VALUE);
    BitSet dropped = new BitSet();
    BitSet kept = new BitSet();
    for (int i = 0; i < values.length; i++) {
      if (codes.get(i)) {
        dropped.set(rows[i]);
        values[i] = Double.NaN;
      } else if (Math.abs(values[i]) < 1e20 && Sentinels.isUsual(values[i])) {
        kept.set(rows[i]);
      }
    }
    warn(
        dropped,
        "suspect",
        "taken as a code for missing; use --missing none to keep such numbers, or --missing CODE to"
            + " name the codes");
    warn(
        kept,
        "suspect",
        "kept, being near the column's other numbers; if it is a code for missing, name it with"
            + " --missing");
  }

  private void warn(BitSet which, String kind, String action) {
    if (which.isEmpty()) {
      return;
    }
    int count = which.cardinality();
    String example = Spelling.shown(cells.get(which.nextSetBit(0)));
    origin.note(
        ": column '%s' has %s (%s%s), %s",
        heading.name(),
        Spelling.counted(count, kind + " value"),
        example.isEmpty() ? "" : (count == 1 ? "'" : "such as '") + example + "'; ",
        origin.list(which),
        action);
  }

  private InputException notANumber(String cell, int row) {
    String remedy =
        Numerals.markOf(cell) != 0 && Numerals.bound(cell) == 0
            ? "check --decimal"
            : role != Role.VALUE && Angles.looksLikeOne(cell)
                ? "check --x (longitude, E or W), --y (latitude, N or S) and --coordinates"
                : "correct it, or if it means that there is no value, name it with --missing";
    String expected = role.hemispheres.isEmpty() ? "number" : role.name().toLowerCase(Locale.ROOT);
    return new InputException(
        origin.cell(row, cell, heading) + " is not a " + expected + "; " + remedy);
  }
}
