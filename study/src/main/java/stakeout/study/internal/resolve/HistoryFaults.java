package stakeout.study.internal.resolve;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stakeout.bayes.Transform;
import stakeout.core.Site;
import stakeout.core.internal.Checks;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.UsualColumns;
import stakeout.study.internal.Finding;
import stakeout.study.internal.Run;

/** What may be wrong with dated rows, and no longer shows once there is one row a station. */
final class HistoryFaults {
  /** A reading is gross if it lies this many times the span of the usual ones beyond them. */
  private static final double GROSS = 4;

  private static final int LISTED = 5;

  private final Table table;
  private final List<Site> places;
  private final double[] values;
  private final int[] usable;
  private final Transform transform;
  private final Optional<Column> names;

  HistoryFaults(
      Table table, List<Site> places, double[] values, int[] usable, Transform transform) {
    this.table = table;
    this.places = places;
    this.values = values;
    this.usable = usable;
    this.transform = transform;
    this.names = UsualColumns.station(table);
  }

  private IntStream usable() {
    return Arrays.stream(usable);
  }

  private String name(int row) {
    return names
        .map(column -> column.text(row))
        .filter(name -> !name.isEmpty())
        .orElseGet(() -> places.get(row).toString());
  }

  void report(Run run) {
    gross().forEach(run::report);
    long undated =
        Arrays.stream(values).filter(value -> !Double.isNaN(value)).count() - usable.length;
    if (undated > 0) {
      run.warn("%s: left out %d readings without a date".formatted(table.source(), undated));
    }
    Set<Site> read = usable().mapToObj(places::get).collect(Collectors.toCollection(HashSet::new));
    warn(
        run,
        IntStream.range(0, values.length).filter(row -> read.add(places.get(row))),
        "have no reading, and are left out");
    Map<String, Site> first = new HashMap<>();
    warn(
        run,
        usable()
            .filter(
                row ->
                    !first
                        .computeIfAbsent(name(row), name -> places.get(row))
                        .equals(places.get(row))),
        "have several places, and count as one station at each; correct the coordinates of those"
            + " that never moved");
  }

  private void warn(Run run, IntStream rows, String fault) {
    List<String> stations = rows.mapToObj(this::name).distinct().toList();
    if (!stations.isEmpty()) {
      run.warn(
          "%s: these stations %s: %s"
              .formatted(table.source(), fault, Checks.abbreviate(stations)));
    }
  }

  /** One slip of the decimal point would outweigh all the other readings in a covariance. */
  private List<Finding> gross() {
    double[] sorted = usable().mapToDouble(row -> values[row]).sorted().toArray();
    int tail = Math.min(sorted.length / 4, Math.max(3, sorted.length / 500));
    double low = sorted[tail];
    double high = sorted[sorted.length - 1 - tail];
    double reach = GROSS * (high - low);

    return usable()
        .filter(row -> reach > 0 && (values[row] > high + reach || values[row] < low - reach))
        .limit(LISTED)
        .mapToObj(
            row ->
                new Finding(
                    Finding.Kind.GROSS,
                    name(row),
                    table.line(row),
                    "%s: %s reads %s, where nearly all readings lie between %s and %s; it is kept, so correct it if it is a slip"
                        .formatted(
                            table.where(row),
                            name(row),
                            Checks.show(transform.invert(values[row])),
                            Checks.rough(transform.invert(low)),
                            Checks.rough(transform.invert(high)))))
        .toList();
  }

  /** Returns a warning if a column that should describe a station changes between its rows. */
  Optional<String> changing(String name) {
    Map<Site, String> first = new HashMap<>();
    return table.find(name).stream()
        .flatMapToInt(
            column ->
                usable()
                    .filter(
                        row ->
                            !first
                                .computeIfAbsent(places.get(row), place -> column.text(row))
                                .equals(column.text(row))))
        .mapToObj(
            row ->
                "%s: '%s' differs from that station's earlier rows, but a history takes one value of it for each station; make it the same on all dates"
                    .formatted(table.where(row), name))
        .findFirst();
  }

  /** Returns a sentence on the places that have several names. */
  Optional<String> twins() {
    Map<Site, Set<String>> byPlace = new LinkedHashMap<>();
    usable()
        .forEach(
            row ->
                byPlace
                    .computeIfAbsent(places.get(row), place -> new LinkedHashSet<>())
                    .add(name(row)));
    List<String> twins =
        byPlace.values().stream()
            .filter(all -> all.size() > 1)
            .map(all -> String.join(" = ", all))
            .toList();
    // A column with another name in most rows names the samples, not the stations.
    return twins.isEmpty() || !HistoryRows.recurs(usable().mapToObj(this::name))
        ? Optional.empty()
        : Optional.of("Stations at one place count as one: " + Checks.abbreviate(twins) + ".");
  }
}
