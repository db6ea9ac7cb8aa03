package stakeout.study.internal.ground;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.core.CoordinateSystem;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.core.internal.Checks;
import stakeout.geodata.internal.table.Column;
import stakeout.geodata.internal.table.Coordinates;
import stakeout.geodata.internal.table.Places;
import stakeout.geodata.internal.table.Table;
import stakeout.geodata.internal.table.TableOptions;
import stakeout.study.internal.Finding;
import stakeout.study.internal.Run;
import stakeout.study.internal.check.GrossValues;
import stakeout.study.internal.check.MissedRegion;
import stakeout.study.internal.check.MixedRows;
import stakeout.study.internal.check.StrayPlaces;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.DomainSpec;

/** The one check of a study's data, before anything is fitted to them. */
public final class DataCheck {
  private static final int LISTED = 10;

  /** The error of a projection's distances that goes without a word. */
  private static final double FAIR_SCALE = 0.05;

  private record StrayList(List<StrayPlaces.StrayStation> all) {}

  private DataCheck() {}

  /** Returns the rows of the data, less the stray ones, once they are seen to suit the ground. */
  public static Table stations(GroundInputs inputs, Ground ground) {
    DataSpec data = inputs.study().data().orElseThrow();
    Run run = inputs.run();
    run.requireConditionsMet(data.file());
    Table table = run.table(data.file());
    Optional<DomainSpec> stated = inputs.study().domain();
    if (stated
        .flatMap(DomainSpec::river)
        .map(DomainSpec.RiverSpec::file)
        .equals(Optional.of(data.file()))) {
      return without(strays(inputs), table, run);
    }
    // Streams refuse a far station themselves, and a simulator's inputs are no places.
    if (data.value().isEmpty()
        || ground.dimension() != 2
        || !(ground instanceof Area || ground instanceof Plane)) {
      return table;
    }
    if (ground instanceof Area area) {
      checkScale(area.frame(), table);
    }
    Optional<Domain> region =
        ground.domain().filter(domain -> stated.flatMap(DomainSpec::hull).isEmpty());
    if (region.isEmpty()) {
      return without(strays(inputs), table, run);
    }
    double[][] places =
        ground instanceof Area area
            ? area.frame().places(table).points()
            : Places.of(table, Coordinates.PLANAR, 2).points();

    MissedRegion.check(table.source(), places, region.get(), ground::site, ground.system())
        .ifPresent(run::report);
    // The user's own region vouches for an island within it.
    return without(
        strays(inputs).stream()
            .filter(
                stray ->
                    stray.rows()[0] >= places.length
                        || !MissedRegion.holds(region.get(), ground.site(places[stray.rows()[0]])))
            .toList(),
        table,
        run);
  }

  /** Checks the measured column of the located rows. */
  public static void values(Run run, Ground ground, Ground.Located rows, Column value) {
    if (!(ground instanceof OnMap
        || ground instanceof Chainage
        || (ground instanceof Plane && ground.dimension() <= 2))) {
      return;
    }
    run.once(
        List.of(DataCheck.class, rows.table().source(), value.name()),
        Boolean.class,
        () -> {
          double[][] places = rows.sites().stream().map(Site::coordinates).toArray(double[][]::new);
          MixedRows.check(rows.table(), value, places).forEach(run::report);
          report(
              GrossValues.find(
                  rows.table(),
                  value,
                  places,
                  ground.dimension() == 2 && ground.system() == CoordinateSystem.LON_LAT),
              run);
          return true;
        });
  }

  /** Returns the rows of the data from which a default region is made. */
  static Table withoutStrays(GroundInputs inputs) {
    return dropping(strays(inputs), inputs.run().table(inputs.study().data().orElseThrow().file()));
  }

  private static List<StrayPlaces.StrayStation> strays(GroundInputs inputs) {
    DataSpec data = inputs.study().data().orElseThrow();
    if (data.value().isEmpty() || data.file().options().stray() == TableOptions.Stray.KEEP) {
      return List.of();
    }
    Table table = inputs.run().table(data.file());
    return inputs
        .run()
        .once(
            table,
            StrayList.class,
            () -> new StrayList(onAMap(table).map(StrayPlaces::find).orElse(List.of())))
        .all();
  }

  private static Optional<Places> onAMap(Table table) {
    return Places.find(table, Coordinates.AUTO, 0).filter(places -> places.axes().size() == 2);
  }

  private static Table without(List<StrayPlaces.StrayStation> strays, Table table, Run run) {
    report(strays.stream().map(StrayPlaces.StrayStation::finding).toList(), run);
    return dropping(strays, table);
  }

  private static Table dropping(List<StrayPlaces.StrayStation> strays, Table table) {
    if (strays.isEmpty()) {
      return table;
    }
    Table placed = onAMap(table).orElseThrow().table();
    BitSet dropped = new BitSet();
    strays.forEach(stray -> Arrays.stream(stray.rows()).forEach(dropped::set));
    return placed.select(
        IntStream.range(0, placed.rowCount()).filter(row -> !dropped.get(row)).toArray());
  }

  private static void report(List<Finding> findings, Run run) {
    findings.stream().limit(LISTED).forEach(run::report);
    if (findings.size() > LISTED) {
      List<Finding> rest = findings.subList(LISTED, findings.size());
      run.report(
          Finding.ofFile(
              rest.get(0).kind(),
              "%s more stations have the same fault, on the lines %s"
                  .formatted(
                      rest.size(), Checks.abbreviate(rest.stream().map(Finding::line).toList()))));
    }
  }

  private static void checkScale(MapFrame frame, Table table) {
    double scale = frame.distortion();
    if (Math.abs(scale - 1) > FAIR_SCALE) {
      frame
          .run()
          .report(
              Finding.ofFile(
                  Finding.Kind.PROJECTION,
                  "%s: distances in %s are %s times the true ones here, and so are ranges and spacings; for true ones, save the stations in longitude and latitude or in a local system"
                      .formatted(table.source(), frame.crs().orElseThrow(), Checks.rough(scale))));
    }
  }
}
