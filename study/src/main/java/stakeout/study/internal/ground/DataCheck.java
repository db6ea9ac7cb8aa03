package stakeout.study.internal.ground;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stakeout.core.CoordinateSystem;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Coordinates;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.study.internal.Finding;
import stakeout.study.internal.Run;
import stakeout.study.internal.check.GrossValues;
import stakeout.study.internal.check.MixedRows;
import stakeout.study.internal.check.StrayPlaces;
import stakeout.study.internal.check.StrayPlaces.StrayStation;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.FileSpec;

/** The one check of a study's data, before anything is fitted to them. */
public final class DataCheck {
  private static final int LISTED = 10;

  private record StrayList(List<StrayStation> all) {}

  private DataCheck() {}

  /** Returns the rows of the data, less the stray ones, once they are seen to suit the ground. */
  public static Table stations(GroundInputs inputs, Ground ground) {
    DataSpec data = inputs.study().data().orElseThrow();
    Run run = inputs.run();
    run.requireConditionsMet(data.file());
    Table whole = inputs.table(data.file());
    if (data.value().isEmpty() || !ground.hasStations()) {
      return whole;
    }
    List<StrayStation> strays = misplaced(inputs, ground, whole);
    report(strays.stream().map(StrayStation::finding).toList(), run);
    Table table = without(strays, whole);
    // This comes before the values are read, since another quantity's may be no numbers.
    if (table.columns().size() > ground.dimension() + 1
        && inputs.study().quantities().isEmpty()
        && table.find(data.value().get()).isPresent()) {
      once(run, MixedRows.class, whole, () -> mixed(ground.locate(table), data.value().get()));
    }
    return table;
  }

  private static List<Finding> mixed(Ground.Located rows, String value) {
    return MixedRows.check(rows.table(), rows.table().column(value), coordinates(rows));
  }

  /** Checks the measured column of the located rows. */
  public static void values(
      Run run, Ground ground, Ground.Located rows, Column value, double[] numbers, boolean levels) {
    boolean lonLat = ground.dimension() == 2 && ground.system() == CoordinateSystem.LON_LAT;
    if (ground.hasStations()) {
      once(
          run,
          GrossValues.class,
          value.name(),
          () -> GrossValues.find(rows.table(), value, numbers, coordinates(rows), lonLat, levels));
    }
  }

  /** Returns the rows of the data from which a default region is made. */
  static Table withoutStrays(GroundInputs inputs) {
    return without(strays(inputs), inputs.table(inputs.study().data().orElseThrow().file()));
  }

  /** Holds the stations against the domain, and returns those to leave out. */
  private static List<StrayStation> misplaced(GroundInputs inputs, Ground ground, Table table) {
    Optional<DomainSpec> stated = inputs.study().domain();
    ground
        .map()
        .flatMap(frame -> frame.distortion().map(scale -> distorted(table, frame, scale)))
        .ifPresent(inputs.run()::report);
    if (!ground.isArea()) {
      // Streams that a file gives refuse a far station themselves.
      Optional<FileSpec> river = stated.flatMap(DomainSpec::river).map(DomainSpec.RiverSpec::file);
      return river.equals(inputs.study().data().map(DataSpec::file)) ? strays(inputs) : List.of();
    }
    if (ground.domain().isEmpty() || stated.filter(DomainSpec::isAroundStations).isPresent()) {
      return strays(inputs);
    }
    Domain region = ground.domain().get();
    once(
        inputs.run(),
        MissedRegion.class,
        table,
        () -> MissedRegion.check(table, region, ground).stream().toList());
    if (strays(inputs).isEmpty()) {
      return List.of();
    }
    // The user's own region vouches for an island within it.
    Ground.Located rows = ground.locate(table);
    Set<Integer> outside =
        IntStream.range(0, rows.sites().size())
            .filter(row -> !MissedRegion.holds(region, rows.sites().get(row)))
            .mapToObj(rows.table()::identity)
            .collect(Collectors.toSet());
    return strays(inputs).stream().filter(stray -> outside.contains(stray.rows()[0])).toList();
  }

  private static List<StrayStation> strays(GroundInputs inputs) {
    DataSpec data = inputs.study().data().orElseThrow();
    if (data.value().isEmpty() || data.file().options().stray() == TableOptions.Stray.KEEP) {
      return List.of();
    }
    Table table = inputs.table(data.file());
    Supplier<StrayList> search =
        () ->
            new StrayList(
                Places.find(table.unreported(), Coordinates.AUTO, 0)
                    .filter(places -> places.axes().size() == 2)
                    .map(StrayPlaces::find)
                    .orElse(List.of()));
    return inputs.run().once(table, StrayList.class, search).all();
  }

  private static Table without(List<StrayStation> strays, Table table) {
    BitSet dropped = new BitSet();
    strays.forEach(stray -> Arrays.stream(stray.rows()).forEach(dropped::set));
    return strays.isEmpty()
        ? table
        : table.select(
            IntStream.range(0, table.rowCount())
                .filter(row -> !dropped.get(table.identity(row)))
                .toArray());
  }

  private static double[][] coordinates(Ground.Located rows) {
    return rows.sites().stream().map(Site::coordinates).toArray(double[][]::new);
  }

  /** A plan with the simple model reads its inputs several times. */
  private static void once(
      Run run, Class<?> check, Object subject, Supplier<List<Finding>> findings) {
    run.once(
        List.of(check, subject),
        Boolean.class,
        () -> {
          report(findings.get(), run);
          return true;
        });
  }

  private static void report(List<Finding> findings, Run run) {
    findings.stream().limit(LISTED).forEach(run::report);
    if (findings.size() > LISTED) {
      List<Integer> lines = findings.stream().skip(LISTED).map(Finding::line).toList();
      run.report(
          Finding.ofFile(
              findings.get(0).kind(),
              "%s more stations have the same fault, on the lines %s"
                  .formatted(lines.size(), Checks.abbreviate(lines))));
    }
  }

  private static Finding distorted(Table table, MapFrame frame, double scale) {
    return Finding.ofFile(
        Finding.Kind.PROJECTION,
        "%s: distances in %s are %s times the true ones here, and so are ranges and spacings; for true ones, save the stations in longitude and latitude or in a local system"
            .formatted(table.source(), frame.crs().orElseThrow(), Checks.rough(scale)));
  }
}
