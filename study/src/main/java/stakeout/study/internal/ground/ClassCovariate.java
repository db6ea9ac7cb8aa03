package stakeout.study.internal.ground;

import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import com.google.common.collect.TreeMultiset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import stakeout.core.Covariate;
import stakeout.core.InputException;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.trend.Classes;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Table;

/**
 * A covariate that is a set of classes, grouped so that the stations can tell each group's level.
 *
 * @param counts the stations with a value in each class
 */
record ClassCovariate(String name, ClassCodes codes, Multiset<Double> counts, Classes classes) {
  private static final int FEWEST_STATIONS = 3;

  /** A large survey's model is chosen on a sample, which must have stations of every group. */
  private static final int LARGE = 500;

  private static final double LEAST_SHARE_IF_LARGE = 0.03;

  private static final int STATIONS_A_LEVEL = 4;

  static ClassCovariate of(
      String name,
      Ground.Located stations,
      Optional<String> value,
      Optional<ClassCodes> shared,
      Optional<Covariate> raster) {
    Table table = stations.table();
    // Words cannot be matched to a raster's codes.
    Optional<Column> column =
        raster.isEmpty()
            ? Optional.of(TrendColumns.column(table, name))
            : table.find(name).filter(Column::isNumeric);
    ClassCodes codes =
        shared
            .or(() -> column.map(own -> ClassCodes.of(own, table.rowCount())))
            .orElse(ClassCodes.NUMBERS);
    Optional<double[]> own = column.map(cells -> codes.read(cells, table.rowCount()));
    Optional<double[]> values = value.flatMap(measured -> values(table, measured));
    Multiset<Double> counts = TreeMultiset.create();
    for (int row = 0; row < table.rowCount(); row++) {
      double code = own.isPresent() ? own.get()[row] : Double.NaN;
      if (Double.isNaN(code) && raster.isPresent()) {
        code = raster.get().at(stations.sites().get(row).coordinates());
      }
      if (!Double.isNaN(code) && (values.isEmpty() || !Double.isNaN(values.get()[row]))) {
        counts.add(code);
      }
    }
    return new ClassCovariate(name, codes, counts, grouped(counts, codes, raster));
  }

  private static Optional<double[]> values(Table table, String value) {
    try {
      return Optional.of(table.measurements(value).detections().values());
    } catch (InputException unreadable) {
      // It is refused where the data are read.
      return Optional.empty();
    }
  }

  /** The commonest classes stand alone. The others are one group, if they are enough for that. */
  private static Classes grouped(
      Multiset<Double> counts, ClassCodes codes, Optional<Covariate> raster) {
    double fewest = counts.size() > LARGE ? LEAST_SHARE_IF_LARGE * counts.size() : FEWEST_STATIONS;
    int most = counts.size() / STATIONS_A_LEVEL;
    List<Double> ranked = Multisets.copyHighestCountFirst(counts).elementSet().asList();
    List<List<Double>> members = new ArrayList<>();
    ranked.stream()
        .filter(code -> counts.count(code) >= fewest)
        .limit(ranked.size() <= most ? most : Math.max(0, most - 1))
        .forEach(code -> members.add(List.of(code)));
    List<Double> rare = ranked.subList(members.size(), ranked.size());
    if (rare.stream().mapToInt(counts::count).sum() >= fewest) {
      members.add(rare);
    }
    double grouped = members.stream().flatMap(List::stream).mapToInt(counts::count).sum();
    List<Classes.Group> groups = new ArrayList<>();
    Map<Double, Integer> groupOf = new HashMap<>();
    for (List<Double> group : members) {
      group.forEach(code -> groupOf.put(code, groups.size()));
      groups.add(
          new Classes.Group(
              group.size() == 1 ? codes.name(group.get(0)) : "other",
              group.stream().mapToInt(counts::count).sum() / grouped));
    }
    return new Classes(List.copyOf(groups), Map.copyOf(groupOf), raster);
  }

  /** Returns each row's code from a table's own column, with NaN where that gives none. */
  Optional<double[]> read(Table table) {
    return table
        .find(name)
        .filter(column -> classes.raster().isEmpty() || column.isNumeric())
        .map(column -> codes.read(column, table.rowCount()));
  }

  /** Says which classes there are, and which were pooled. */
  String note() {
    if (classes.groups().size() < 2) {
      return "'%s' has no two classes with enough stations to be compared, so it cannot shape the map."
          .formatted(name);
    }
    Multiset<Integer> sizes = TreeMultiset.create(classes.groupOf().values());
    List<String> alone = new ArrayList<>();
    List<String> rare = new ArrayList<>();
    for (double code : counts.elementSet()) {
      (sizes.count(classes.groupOf().getOrDefault(code, -1)) == 1 ? alone : rare)
          .add("%s (%s)".formatted(codes.name(code), counts.count(code)));
    }
    String pooled =
        classes.groupOf().size() == counts.elementSet().size()
            ? "pooled as one"
            : "given the average of those";
    return "'%s' is a set of classes, with these stations in each: %s."
            .formatted(name, String.join(", ", alone))
        + (rare.isEmpty()
            ? ""
            : " Too rare for a level of their own, and %s: %s."
                .formatted(pooled, Checks.abbreviate(rare)));
  }

  /** Returns a warning if some of the places to be mapped have a class that no station has. */
  Optional<String> unseen(double[] mapped, IntFunction<String> word) {
    int[] places =
        IntStream.range(0, mapped.length)
            .filter(i -> !Double.isNaN(mapped[i]) && !counts.contains(mapped[i]))
            .toArray();
    List<String> names =
        IntStream.of(places)
            .mapToObj(i -> codes.areWords() ? word.apply(i) : codes.name(mapped[i]))
            .distinct()
            .toList();
    return Optional.of(
            "%s%% of the places to be mapped have a class of '%s' that no station has: %s; they get the average of the other classes, and their real error may be larger than the one given, so sample them"
                .formatted(
                    Checks.rough(100.0 * places.length / mapped.length),
                    name,
                    Checks.abbreviate(names)))
        .filter(any -> places.length > 0);
  }
}
