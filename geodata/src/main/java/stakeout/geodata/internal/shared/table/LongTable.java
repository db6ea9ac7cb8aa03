package stakeout.geodata.internal.shared.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stakeout.core.InputException;
import stakeout.core.internal.shared.Indices;
import stakeout.geodata.internal.shared.text.Limits;
import stakeout.geodata.internal.shared.text.Spelling;

/**
 * Brings dated readings into one form: a row for each reading, with its station, place, date and
 * value. They may come with a column for each station or for each date, and with their places in a
 * table of stations, whose other columns are joined too.
 */
public final class LongTable {
  private static final int NAMED = 5;

  private LongTable() {}

  /**
   * The long form of a table, which is the table itself if it is long and has its own places.
   *
   * @param value the column of the values; in a wide table, the name to give it
   * @param date the column of the dates, if the user named it
   */
  public static Table of(
      Table readings, String value, @Nullable String date, Optional<Table> stations) {
    Table table = readings;
    if (readings.find(value).isEmpty() && !value.matches("\\d{1,3}")) {
      List<Column> dated = datedColumns(readings);
      List<Column> dates = DateColumn.locate(readings, date);
      if (!dates.isEmpty() && isWideByStation(readings, dates)) {
        table = fromStationColumns(readings, dates, value);
      } else if (dated.size() > 1) {
        table = fromDateColumns(readings, dated, value);
      }
    }
    if (stations.isPresent()) {
      return joined(table, stations.get());
    }
    if (!hasPlaces(table) && lacksOnlyPlaces(readings)) {
      throw readings.refusal(
          " has dated readings but no places; name a table of the stations and their coordinates"
              + " with --stations, or name the coordinates with --x and --y. %s",
          readings.describeColumns());
    }
    return table;
  }

  /** Whether a table without coordinates looks like dated readings. */
  static boolean lacksOnlyPlaces(Table table) {
    return table.hasHeader()
        && (!DateColumn.locate(table, null).isEmpty() || datedColumns(table).size() > 1);
  }

  private static boolean hasPlaces(Table table) {
    String x = table.options().x();
    return x != null
        ? table.find(x).isPresent() || x.matches("\\d+")
        : Axes.find(table, Coordinates.AUTO, 0).isPresent();
  }

  private static boolean isWideByStation(Table table, List<Column> dates) {
    return !hasPlaces(table)
        && UsualColumns.station(table).isEmpty()
        && table.columns().size() > dates.size() + 1;
  }

  private static List<Column> datedColumns(Table table) {
    return table.columns().stream()
        .filter(column -> table.hasHeader() && DateText.parse(column.name()).isDate())
        .toList();
  }

  private static Table fromStationColumns(Table wide, List<Column> dates, String value) {
    List<Column> stations =
        wide.columns().stream()
            .filter(
                column ->
                    !dates.contains(column) && !column.key().matches("time|hora|heure|uhrzeit"))
            .toList();
    return melted(
        wide,
        stations,
        "station",
        stations.stream().map(column -> column.heading().label()).toList(),
        value);
  }

  private static Table fromDateColumns(Table wide, List<Column> dated, String value) {
    double[] days =
        DateColumn.read(
            dated.size(), k -> dated.get(k).name(), k -> wide.source() + ", header", wide.origin());
    DateColumn read = new DateColumn(dated, days);
    return melted(
        wide,
        dated,
        "date",
        IntStream.range(0, days.length).mapToObj(k -> read.at(k).orElseThrow().toString()).toList(),
        value);
  }

  /** Stacks some columns into one, beside a column that says which each cell came from. */
  private static Table melted(
      Table wide, List<Column> stacked, String keyName, List<String> keys, String value) {
    IntStream.Builder rows = IntStream.builder();
    IntStream.Builder from = IntStream.builder();
    Table.Part values = Table.Part.empty(value);
    for (int row = 0; row < wide.rowCount(); row++) {
      for (int k = 0; k < stacked.size(); k++) {
        Column column = stacked.get(k);
        if (!column.isMissing(row)) {
          Limits.check(wide.source(), values.cells().size() + 1L, Limits.ROWS, "readings");
          rows.add(row);
          from.add(k);
          values.cells().add(column.text(row), column.isExact(row));
        }
      }
    }
    int[] source = rows.build().toArray();
    if (source.length == 0) {
      throw wide.refusal(" has no readings under its stations or dates; check the file");
    }
    PackedCells labels = new PackedCells();
    keys.forEach(key -> labels.add(key, false));
    Stream<Table.Part> kept =
        wide.columns().stream()
            .filter(column -> !stacked.contains(column) && !column.key().equals(keyName))
            .map(column -> column.part(source));
    Table.Part key = new Table.Part(Heading.of(keyName, ""), labels.view(from.build().toArray()));
    return wide.derived(source, wide, Stream.concat(kept, Stream.of(key, values)));
  }

  private static Table joined(Table readings, Table allStations) {
    Table stations = Places.of(allStations).table();
    Link link = link(readings, stations);
    int[] placed = Indices.where(readings.rowCount(), row -> link.rows()[row] >= 0);
    List<String> unknown =
        IntStream.range(0, readings.rowCount())
            .filter(row -> link.rows()[row] < 0)
            .mapToObj(link.name()::text)
            .distinct()
            .toList();
    if (!unknown.isEmpty()) {
      readings.note(
          ": left out the readings of %s%s, for which %s has no place; add the missing rows there",
          unknown.stream()
              .limit(NAMED)
              .map(name -> "'" + Spelling.shown(name) + "'")
              .collect(Collectors.joining(", ")),
          unknown.size() > NAMED ? " and " + (unknown.size() - NAMED) + " more" : "",
          stations.source());
    }
    int[] ofStation = Arrays.stream(placed).map(row -> link.rows()[row]).toArray();
    List<Column> axes = Places.of(stations).axes();
    Set<String> own = readings.columns().stream().map(Column::key).collect(Collectors.toSet());
    List<Column> theirDates = DateColumn.locate(stations, null);
    List<Column> joined =
        stations.columns().stream()
            .filter(
                column ->
                    axes.stream().anyMatch(axis -> axis.key().equals(column.key()))
                        || !(own.contains(column.key()) || theirDates.contains(column)))
            .toList();
    Set<String> taken = joined.stream().map(Column::key).collect(Collectors.toSet());
    Stream<Column> rest =
        readings.columns().stream().filter(column -> !taken.contains(column.key()));
    return readings.derived(
        placed,
        stations,
        Stream.concat(
            joined.stream().map(column -> column.part(ofStation)),
            rest.map(column -> column.part(placed))));
  }

  /** The readings' column of stations, and for each reading its row among the stations, or -1. */
  private record Link(Column name, int[] rows, Column key) {
    long found() {
      return Arrays.stream(rows).filter(row -> row >= 0).count();
    }
  }

  /** Of the columns that may name stations, the two that have the most in common. */
  private static Link link(Table readings, Table stations) {
    Link best = null;
    for (Column key : mayName(stations)) {
      Map<String, Integer> index = new HashMap<>();
      for (int row = stations.rowCount() - 1; row >= 0; row--) {
        index.put(loosely(key.text(row)), row);
      }
      for (int row = stations.rowCount() - 1; row >= 0; row--) {
        index.put(key.text(row), row);
      }
      index.remove("");
      for (Column name : mayName(readings)) {
        Map<String, Integer> seen = new HashMap<>(index);
        int[] rows =
            IntStream.range(0, readings.rowCount())
                .map(
                    row ->
                        seen.computeIfAbsent(
                            name.text(row), text -> index.getOrDefault(loosely(text), -1)))
                .toArray();
        Link link = new Link(name, rows, key);
        best = best == null || link.found() > best.found() ? link : best;
      }
    }
    if (best == null || best.found() == 0) {
      throw readings.refusal(
          " and %s have no station in common; give both a column 'station' with the same names, or"
              + " in a wide table head each column with a station's name",
          stations.source());
    }
    requireOnePlaceEach(stations, best.key());
    return best;
  }

  private static void requireOnePlaceEach(Table stations, Column key) {
    double[][] points = Places.of(stations).points();
    Map<String, Integer> first = new HashMap<>();
    for (int row = 0; row < points.length; row++) {
      Integer earlier = first.putIfAbsent(key.text(row), row);
      if (earlier != null
          && !key.text(row).isEmpty()
          && !Arrays.equals(points[earlier], points[row])) {
        throw new InputException(
            "%s: the station '%s' has another place on line %s; keep one row for each station"
                .formatted(
                    stations.where(row), Spelling.shown(key.text(row)), stations.line(earlier)));
      }
    }
  }

  private static List<Column> mayName(Table table) {
    List<Column> named = UsualColumns.stationCandidates(table);
    return named.isEmpty() ? table.columns().stream().limit(3).toList() : named;
  }

  /** Spreadsheets drop the zero of 028468, and R puts an X before it. */
  private static String loosely(String name) {
    return Heading.key(name).replaceFirst("^x?0*(?=\\d)", "");
  }
}
