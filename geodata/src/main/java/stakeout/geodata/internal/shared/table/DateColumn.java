package stakeout.geodata.internal.shared.table;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.text.Spelling;

/**
 * The dates of a table's rows.
 *
 * @param columns where they stand: one column, or a year, a month and so on
 * @param days since 1970-01-01, with the time of day as a fraction; NaN where there is no date
 */
public record DateColumn(List<Column> columns, double[] days) {
  static final List<String> NAMES =
      List.of(
          "date|datum|fecha|data|datetime|timestamp|activitystartdate|datelocal|datetimeutc|messdatum|aaaamm(jj(hh(mn)?)?)?|yyyymm(dd)?",
          "(sample|sampling|collection|collected|measurement|observation|obs|visit|reading|result|lev)(date|dt)(time)?|(date|fecha|data|dt)(de|du|da)?(time)?(utc|gmt|local|hora|heure|mesure|prelevement|medicao|medicion|muestreo|coleta|sampled|collected)|probenahme(datum)?|utc|local|zeitpunkt|zeitstempel",
          "time|zeit|day|month|period|yearmonth|mes|mois|monat|jour|dia|tag");
  private static final List<String> PARTS =
      List.of(
          "year|yr|yyyy|jahr|annee|an|ano|anio|anno",
          "month|mon|mo|mm|monat|mois|mes|mese",
          "day|dy|dd|tag|jour|dia|giorno");
  private static final Pattern NO_READING =
      Pattern.compile(
          ".*(change|modif|updat|creat|install|drill|construct|open|clos|establish|analys|end|last|max|min|bis|fin).*");
  private static final Pattern DOTTED = Pattern.compile("\\d\\d?\\.\\d\\d?\\.\\d.*");

  /** The column that the user named, or else the one that its name or its cells show. */
  public static Optional<DateColumn> find(Table table, @Nullable String named) {
    List<Column> columns = locate(table, named);
    if (columns.isEmpty()) {
      return Optional.empty();
    }
    Column first = columns.get(0);
    IntFunction<String> text = columns.size() == 1 ? first::text : row -> joined(columns, row);
    double[] days =
        read(
            table.rowCount(),
            text,
            row -> table.where(row) + ", column '" + first.name() + "'",
            table.origin());
    UsualColumns.best(table, List.of("time|timelocal|uhrzeit|zeit|hora|heure")).stream()
        .filter(clock -> !columns.contains(clock))
        .findFirst()
        .ifPresent(clock -> addTimes(days, clock));
    return Optional.of(new DateColumn(columns, days));
  }

  /** The columns of the date, which are not read yet and so cannot be at fault. */
  public static List<Column> locate(Table table, @Nullable String named) {
    List<Column> parts =
        PARTS.stream()
            .map(pattern -> UsualColumns.best(table, List.of(pattern)))
            .takeWhile(found -> found.size() == 1)
            .map(found -> found.get(0))
            .toList();
    if (named != null) {
      Column column = table.column(named);
      return parts.contains(column) && !holdsWrittenDates(column)
          ? parts.subList(0, parts.indexOf(column) + 1)
          : List.of(column);
    }
    return UsualColumns.all(table, NAMES).stream()
        .filter(
            column ->
                column.key().matches(NAMES.get(2) + "|data|local")
                    ? holdsWrittenDates(column)
                    : holdsDates(column))
        .findFirst()
        .or(
            () ->
                table.columns().stream()
                    .filter(
                        column ->
                            !NO_READING.matcher(column.key()).matches()
                                && holdsWrittenDates(column))
                    .findFirst())
        .map(List::of)
        .orElse(!parts.isEmpty() && holdsDates(parts.get(0)) ? parts : List.of());
  }

  /** The date and time of a row, to the second. */
  public Optional<LocalDateTime> at(int row) {
    return Double.isNaN(days[row])
        ? Optional.empty()
        : Optional.of(
            LocalDateTime.ofEpochSecond(Math.round(days[row] * 86_400), 0, ZoneOffset.UTC));
  }

  private static boolean holdsDates(Column column) {
    List<String> sample = column.sample();
    return 2 * sample.stream().filter(cell -> DateText.parse(cell).isDate()).count()
        > sample.size();
  }

  /** Dates that cannot be taken for numbers or codes, whatever the column is called. */
  private static boolean holdsWrittenDates(Column column) {
    List<String> sample = column.sample();
    return !sample.isEmpty()
        && !Numerals.looksNumeric(sample.get(0))
        && DateText.parse(sample.get(0)).isDate()
        && !sample.get(0).matches("(?i)x.*|\\p{L}+\\d+")
        && holdsDates(column);
  }

  private static String joined(List<Column> parts, int row) {
    return parts.stream().anyMatch(part -> part.isMissing(row))
        ? ""
        : parts.stream()
            .map(part -> part.text(row).replaceFirst("\\.0$", ""))
            .collect(Collectors.joining("-"));
  }

  private static void addTimes(double[] days, Column clock) {
    Map<String, Double> times = new HashMap<>();
    for (int row = 0; row < days.length; row++) {
      double time = times.computeIfAbsent(clock.text(row), DateText::timeOfDay);
      days[row] += Double.isNaN(time) || days[row] != Math.rint(days[row]) ? 0 : time;
    }
  }

  /** Reads some texts as dates, all with day and month in one order. */
  static double[] read(
      int count, IntFunction<String> text, IntFunction<String> where, Origin origin) {
    Map<String, DateText> known = new HashMap<>();
    double[] dayFirst = new double[count];
    double[] monthFirst = new double[count];
    IntFunction<String> cell =
        row -> where.apply(row) + ": '" + Spelling.shown(text.apply(row)) + "'";
    for (int row = 0; row < count; row++) {
      DateText date = known.computeIfAbsent(text.apply(row), DateText::parse);
      if (!date.isDate() && !Numerals.isMissing(text.apply(row))) {
        throw new InputException(
            cell.apply(row)
                + " is not a date; write it as in 2024-05-31, or name the right column with"
                + " --date");
      }
      dayFirst[row] = date.dayFirst();
      monthFirst[row] = date.monthFirst();
    }
    OptionalInt onlyDay =
        IntStream.range(0, count)
            .filter(row -> Double.isNaN(monthFirst[row]) && !Double.isNaN(dayFirst[row]))
            .findFirst();
    OptionalInt onlyMonth =
        IntStream.range(0, count)
            .filter(row -> Double.isNaN(dayFirst[row]) && !Double.isNaN(monthFirst[row]))
            .findFirst();
    // The EPA's files, which number a site's instruments under POC, always have the month first.
    TableOptions.DateOrder said =
        origin.options().dateOrder() == TableOptions.DateOrder.AUTO
                && onlyDay.isEmpty()
                && origin.labels.contains("POC")
            ? TableOptions.DateOrder.MDY
            : origin.options().dateOrder();
    boolean days =
        said == TableOptions.DateOrder.AUTO
            ? onlyDay.isPresent()
            : said == TableOptions.DateOrder.DMY;
    OptionalInt contrary = days ? onlyMonth : onlyDay;
    if (contrary.isPresent()) {
      throw new InputException(
          "%s has the %s first, unlike %s; write all dates one way, best as in 2024-05-31"
              .formatted(
                  cell.apply(contrary.getAsInt()),
                  days ? "month" : "day",
                  said == TableOptions.DateOrder.AUTO
                      ? "'" + text.apply(onlyDay.orElseThrow()) + "' in the same file"
                      : "what --date-order says"));
    }
    int open = Arrays.mismatch(dayFirst, monthFirst);
    if (said != TableOptions.DateOrder.AUTO || days || onlyMonth.isPresent() || open < 0) {
      return days ? dayFirst : monthFirst;
    }
    if (!DOTTED.matcher(text.apply(open)).matches()) {
      throw new InputException(
          "%s may be %s or %s, and no other date settles it; set --date-order dmy (day first) or mdy (month first)"
              .formatted(
                  cell.apply(open),
                  LocalDate.ofEpochDay((long) Math.floor(dayFirst[open])),
                  LocalDate.ofEpochDay((long) Math.floor(monthFirst[open]))));
    }
    origin.warn(
        cell.apply(open)
            + " was read with the day first, as is usual with dots; set --date-order dmy or mdy to"
            + " settle it");
    return dayFirst;
  }
}
