package stakeout.study.internal.inputs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stakeout.bayes.Transform;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.Finding;
import stakeout.study.internal.Run;

/** What may be wrong with dated rows, and no longer shows once there is one row a station. */
record HistoryFaults(
    Table table, List<Site> places, HistoryValues values, int[] rows, Optional<Column> names) {
  /** A reading is gross if it lies this many times the span of the usual ones beyond them. */
  private static final double GROSS = 4;

  private static final int LISTED = 5;

  private IntStream usable() {
    return Arrays.stream(rows);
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
        Arrays.stream(values.written()).filter(value -> !Double.isNaN(value)).count() - rows.length;
    if (undated > 0) {
      run.warn("%s: left out %d readings without a date".formatted(table.source(), undated));
    }
    Set<Site> read = usable().mapToObj(places::get).collect(Collectors.toCollection(HashSet::new));
    warn(
        run,
        IntStream.range(0, places.size()).filter(row -> read.add(places.get(row))),
        "have no reading, and are left out");
    Map<String, Site> first = new HashMap<>();
    IntPredicate moved =
        row -> !first.computeIfAbsent(name(row), name -> places.get(row)).equals(places.get(row));
    warn(
        run,
        usable().filter(moved),
        "have several places, and count as one station at each; correct the coordinates of those"
            + " that never moved");
  }

  private void warn(Run run, IntStream faulty, String fault) {
    List<String> stations = faulty.mapToObj(this::name).distinct().toList();
    if (!stations.isEmpty()) {
      run.warn(
          "%s: these stations %s: %s"
              .formatted(table.source(), fault, Checks.abbreviate(stations)));
    }
  }

  /** One slip of the decimal point would outweigh all the other readings in a covariance. */
  private List<Finding> gross() {
    double[] sorted = usable().mapToDouble(values::onScale).sorted().toArray();
    int tail = Math.min(sorted.length / 4, Math.max(3, sorted.length / 500));
    double low = sorted[tail];
    double high = sorted[sorted.length - 1 - tail];
    double reach = GROSS * (high - low);

    IntPredicate far =
        row ->
            reach > 0
                && !values.below()[row]
                && (values.onScale(row) > high + reach || values.onScale(row) < low - reach);
    Transform transform = values.transform();
    String usual =
        Checks.rough(transform.invert(low)) + " and " + Checks.rough(transform.invert(high));
    List<Finding> findings = new ArrayList<>();
    for (int row : usable().filter(far).limit(LISTED).toArray()) {
      String message =
          "%s: %s reads %s, where nearly all readings lie between %s; it is kept, so correct it if it is a slip"
              .formatted(table.where(row), name(row), Checks.show(values.written()[row]), usual);
      findings.add(new Finding(Finding.Kind.GROSS, name(row), table.line(row), message));
    }
    return findings;
  }

  /** Returns a warning if a column that should describe a station changes between its rows. */
  Optional<String> changing(String name) {
    Map<Site, String> first = new HashMap<>();
    Optional<Column> column = table.find(name);
    for (int row : column.isPresent() ? rows : new int[0]) {
      String cell = column.orElseThrow().text(row);
      if (!first.computeIfAbsent(places.get(row), place -> cell).equals(cell)) {
        return Optional.of(
            "%s: '%s' differs from that station's earlier rows, but a history takes one value of it for each station; make it the same on all dates"
                .formatted(table.where(row), name));
      }
    }
    return Optional.empty();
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
