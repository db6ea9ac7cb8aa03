package stakeout.study.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stakeout.core.InputException;
import stakeout.core.internal.shared.Indices;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.DateColumn;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.UsualColumns;
import stakeout.geodata.internal.shared.text.Spelling;
import stakeout.study.internal.Finding;

/** Finds rows that do not measure one and the same thing, so that they are never pooled unasked. */
public final class MixedRows {
  /** Names that may as well describe a station, and count only where stations have several rows. */
  private static final Pattern VAGUE =
      Pattern.compile("(?i)element|variable|quantity|indicator|compound|magnitud");

  private static final Pattern MEASURE =
      Pattern.compile(
          ".*([/%°]|per).*|[kcmun]?[mgl]|ft|feet|in|inch(es)?|pp[mbt]v?|ntu|fnu|psu|[cfk]|deg.*|(std|ph)?units?|met(er|re)s?|h?pa|mbar|cfs|none");
  private static final Pattern DEPTH = Pattern.compile("(?i).*(depth|tiefe|profond|profund).*");
  private static final int FEW_LEVELS = 12;
  private static final int SAMPLE = 2000;

  private final Table table;
  private final Column value;
  private final int[] rows;
  private final List<Column> dates;
  private final List<List<Integer>> repeats;

  private MixedRows(Table table, Column value, double[][] places) {
    this.table = table;
    this.value = value;
    this.rows = Indices.where(table.rowCount(), row -> !value.isMissing(row));
    StationCloud cloud = StationCloud.of(places, false);
    this.dates = cloud.size() == places.length ? List.of() : DateColumn.locate(table, null);
    this.repeats = cloud.size() == places.length ? List.of() : visits(cloud);
  }

  /**
   * Refuses a column of several quantities or units, and reports another column that sets a
   * station's rows of one date apart. The rows lie at the given places.
   */
  public static List<Finding> check(Table table, Column value, double[][] places) {
    MixedRows mixed = new MixedRows(table, value, places);
    List<Finding> findings = new ArrayList<>();
    UsualColumns.quantities(table).stream()
        .filter(column -> !column.name().equals(value.name()))
        .findFirst()
        .filter(mixed::namesQuantities)
        .ifPresent(column -> findings.add(mixed.refuse(column, "quantities")));
    UsualColumns.unit(table)
        .filter(mixed::namesUnits)
        .ifPresent(column -> findings.add(mixed.refuse(column, "units")));
    if (findings.isEmpty()) {
      mixed.separator().ifPresent(findings::add);
    }
    return findings;
  }

  /** Some of the groups of rows that share a place and a date. */
  private List<List<Integer>> visits(StationCloud cloud) {
    int every = 1 + rows.length / (50 * SAMPLE);
    Map<String, List<Integer>> visits = new LinkedHashMap<>();
    for (int row : rows) {
      if (cloud.placeOfRow()[row] % every == 0) {
        String when =
            dates.stream().map(date -> " " + date.text(row)).collect(Collectors.joining());
        visits.computeIfAbsent(cloud.placeOfRow()[row] + when, key -> new ArrayList<>()).add(row);
      }
    }
    return visits.values().stream().filter(visit -> visit.size() > 1).limit(SAMPLE).toList();
  }

  private Set<String> levels(Column column, UnaryOperator<String> spelling) {
    return Arrays.stream(rows)
        .mapToObj(column::text)
        .distinct()
        .map(text -> spelling.apply(text.toLowerCase(Locale.ROOT)))
        .filter(text -> !text.isEmpty())
        .collect(Collectors.toSet());
  }

  private boolean namesQuantities(Column column) {
    Set<String> levels = levels(column, text -> text);
    // The EPA's two codes for PM2.5 stand beside a column whose own name says PM2.5.
    boolean oneKind =
        Stream.of(value.name().toLowerCase(Locale.ROOT).split(" "))
            .anyMatch(
                word ->
                    word.matches("\\D+\\d.*")
                        && levels.stream().allMatch(level -> level.contains(word)));
    return levels.size() > 1
        && !oneKind
        && (!repeats.isEmpty() || !VAGUE.matcher(column.name()).matches());
  }

  /** A column "unit" may also name aquifers or districts. */
  private boolean namesUnits(Column column) {
    Set<String> levels =
        levels(
            column, text -> text.replaceAll("[µμ]", "u").replace('³', '3').replaceAll("[ .^]", ""));
    return levels.size() > 1
        && 2 * levels.stream().filter(MEASURE.asMatchPredicate()).count() > levels.size();
  }

  /** Several values that the user chose by name are pooled, with a warning. */
  private Finding refuse(Column column, String what) {
    String mixed =
        "%s: the column '%s' shows that '%s' mixes several %s: %s"
            .formatted(table.source(), column.name(), value.name(), what, described(column));
    if (table.options().where().stream()
            .filter(
                filter ->
                    !filter.negated()
                        && filter.appliesTo(table)
                        && table.column(filter.column()).equals(column))
            .count()
        > 1) {
      return Finding.ofFile(Finding.Kind.MIXED, mixed + "; they were pooled, as --where asks");
    }
    throw new InputException(mixed + "; choose one, as in " + flag(column, rows[0]));
  }

  private Optional<Finding> separator() {
    List<String> others =
        Stream.concat(
                dates.stream(),
                Stream.concat(Stream.of(value), UsualColumns.station(table).stream()))
            .map(Column::name)
            .toList();
    Comparator<Column> usualFirst =
        Comparator.comparing(
            column -> !column.name().matches("(?i)poc|.*(depth|treatment|fraction).*"));
    Optional<Column> divider =
        table.columns().stream()
            .filter(column -> !repeats.isEmpty() && !others.contains(column.name()))
            .filter(column -> !column.name().matches("(?i).*(time|hour|identifier).*"))
            .filter(column -> 2 * visitsSplitBy(column, repeats) > repeats.size())
            .filter(this::hasLevels)
            .min(usualFirst.thenComparing(column -> levels(column, text -> text).size()));
    if (divider.isEmpty()) {
      return Optional.empty();
    }
    Column column = divider.get();
    String message =
        "has several rows, as others have, and the column '%s' sets them apart: %s. They were pooled; to use one kind, select it, as in %s"
            .formatted(column.name(), described(column), flag(column, repeats.get(0).get(0)));
    return Optional.of(
        StationCloud.finding(Finding.Kind.REPEATS, table, repeats.get(0).get(1), message));
  }

  private static long visitsSplitBy(Column column, List<List<Integer>> visits) {
    return visits.stream()
        .filter(rows -> rows.stream().map(column::text).distinct().count() > 1)
        .count();
  }

  /** A few kinds that recur from station to station, and no second measurement. */
  private boolean hasLevels(Column column) {
    int levels = levels(column, text -> text).size();
    return DEPTH.matcher(column.name()).matches()
        ? repeats.size() > 1
        : repeats.size() > 1
            && levels <= FEW_LEVELS
            && 2 * levels <= rows.length
            && (levels <= 4 || !column.isNumeric());
  }

  private String described(Column column) {
    return table.select(rows).columns().get(table.columns().indexOf(column)).describeValues();
  }

  private static String flag(Column column, int row) {
    String condition = Spelling.shown(column.name()) + "=" + Spelling.shown(column.text(row));
    return "--where " + (condition.matches("[\\w=./-]+") ? condition : "'" + condition + "'");
  }
}
