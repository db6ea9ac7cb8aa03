package stakeout.study.internal.command.optimize;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import stakeout.core.Site;
import stakeout.designs.Step;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Rows;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.ground.Zones;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.problem.StationList;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;

/** A search's result by zone. It is empty if the study names no zones. */
public final class ZoneTable {
  private final Optional<Sheet> sheet;

  /**
   * Takes the figures before and after by the zones' order, with NaN where there is none.
   *
   * @param heading the figure's name and unit
   */
  public ZoneTable(
      Problem study,
      Optimized optimized,
      String heading,
      Function<Boolean, Optional<double[]>> figures) {
    this.sheet = study.spec().zones().map(any -> sheet(study, optimized, heading, figures));
  }

  private static Sheet sheet(
      Problem study,
      Optimized optimized,
      String heading,
      Function<Boolean, Optional<double[]>> figures) {
    Zones zones = study.inputs().zones();
    List<Site> today =
        study
            .constraints()
            .stations()
            .map(StationList::all)
            .or(() -> optimized.before().map(before -> before.design().sites()))
            .orElse(List.of());
    Multiset<String> stations = named(today.stream(), zones);
    Multiset<String> added = named(optimized.changes().added().stream().map(Step::site), zones);
    Multiset<String> closed = named(optimized.changes().closed().stream().map(Step::site), zones);
    // Sites may stand off the mapped ground, and the counts should still add up.
    List<String> names =
        Stream.concat(
                zones.all().stream().map(Zones.Zone::name),
                Stream.concat(stations.elementSet().stream(), added.elementSet().stream()))
            .distinct()
            .toList();
    Rows<String> table =
        Rows.of(names)
            .text("zone", "zone", name -> name)
            .number("stations", "stations", stations::count)
            .number("added", "added", added::count)
            .number("closed", "closed", closed::count);
    for (boolean after : List.of(false, true)) {
      figures
          .apply(after)
          .ifPresent(
              values ->
                  table.with(
                      new Field.Numbers(
                          after ? "after" : "before",
                          after
                              ? (optimized.before().isEmpty() ? heading : "after")
                              : heading + " now",
                          3,
                          row -> row < values.length ? values[row] : Double.NaN)));
    }
    return table.sheet();
  }

  private static Multiset<String> named(Stream<Site> sites, Zones zones) {
    return HashMultiset.create(sites.map(zones::nameAt).toList());
  }

  public Optional<Listing> listing() {
    return sheet.map(rows -> new Listing("zones", "By zone", rows));
  }

  public void writeFields(Json json) {
    sheet.ifPresent(rows -> json.rows("zones", rows));
  }
}
