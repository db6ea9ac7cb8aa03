package stakeout.study.internal.estimate;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Coordinates;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.report.internal.shared.table.Digits;
import stakeout.study.internal.Run;
import stakeout.study.internal.ground.Extent;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.ground.Labels;
import stakeout.study.internal.ground.Zones;
import stakeout.study.internal.sample.Frame;
import stakeout.study.internal.sample.SampleColumns;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.StudySpec;
import stakeout.study.internal.spec.ZonesSpec;

/**
 * Sets a sample's rows in their zones, and on the ground if that is given.
 *
 * @param strata the zone that each row was drawn in; all empty if there are none
 * @param reported each row's zone for the results, if those cut across the strata
 * @param sizes those of the ground's zones, if they are the strata
 * @param whole the extent of the ground that was given
 * @param traits present if the rows' places and the ground of each stratum are known
 */
record SampleLayout(
    List<String> strata,
    Optional<List<String>> reported,
    Map<String, Double> sizes,
    Optional<Extent> whole,
    Optional<GroundTraits> traits) {

  /** Files of one ground that differ by more than this share are of different grounds. */
  static final double ALIKE = 0.01;

  /** Takes a study with a domain if the ground is given. */
  static SampleLayout of(StudySpec study, Fieldwork work, Run run) {
    Table table = work.table();
    Optional<Column> own =
        table
            .find(SampleColumns.ZONE)
            .filter(
                column ->
                    IntStream.range(0, table.rowCount())
                        .anyMatch(row -> !column.label(row).isEmpty()));
    Optional<String> asked = study.zones().flatMap(ZonesSpec::column);
    Optional<Column> named = asked.flatMap(table::find);
    Optional<Frame> frame =
        study.domain().map(any -> frame(study, study.zones().isEmpty() ? own : named, run));
    Optional<List<Site>> sites = frame.flatMap(known -> sites(table, known.ground(), run));
    Map<String, Double> sizes = new LinkedHashMap<>();
    frame.ifPresent(known -> known.strata().forEach(zone -> sizes.put(zone.name(), zone.size())));
    Optional<List<String>> drawnIn =
        own.or(() -> named).map(column -> labels(column, table, sizes.keySet()));
    Optional<List<String>> reported = named.map(column -> labels(column, table, sizes.keySet()));
    if (study.zones().isPresent()
        && named.isEmpty()
        && drawnIn.filter(names -> sizes.keySet().containsAll(names)).isEmpty()) {
      List<Site> placed =
          sites.orElseThrow(
              () ->
                  study
                      .at(StudySpec::zones)
                      .error(
                          "--zones is no column of %s, so it needs the sites' places and their ground; give --region or --targets too, or name a column"
                              .formatted(table.source())));
      reported = Optional.of(placed.stream().map(frame.orElseThrow().zones()::nameAt).toList());
    }
    List<String> strata =
        drawnIn.isPresent()
            ? drawnIn.get()
            : reported.orElse(Collections.nCopies(table.rowCount(), ""));
    if (!sizes.keySet().containsAll(strata)) {
      sizes.clear();
    }
    int[] unlike =
        Indices.where(
            strata.size(),
            row ->
                Math.abs(
                        work.zoneSizes()[row] / sizes.getOrDefault(strata.get(row), Double.NaN) - 1)
                    > ALIKE);
    if (unlike.length > 0) {
      run.warn(
          "%s: %s is %s, but that ground measures %s, as after --exclude; the figures are for the ground that the sample was drawn from"
              .formatted(
                  table.where(unlike[0]),
                  SampleColumns.ZONE_SIZE,
                  Digits.of(work.zoneSizes()[unlike[0]], 5),
                  Digits.of(sizes.getOrDefault(strata.get(unlike[0]), 0.0), 5)));
      sizes.clear();
    }
    return new SampleLayout(
        strata,
        reported.filter(names -> !names.equals(strata)),
        sizes,
        frame.map(Frame::extent),
        sites
            .filter(any -> !sizes.isEmpty())
            .map(placed -> new GroundTraits(frame.orElseThrow(), placed)));
  }

  /** A column of the sample gives the ground its zones only if the ground has it too. */
  private static Frame frame(StudySpec study, Optional<Column> zones, Run run) {
    StudySpec ground =
        study.with(StudySpec::data, Optional.empty()).with(StudySpec::weight, Optional.empty());
    if (zones.isEmpty()) {
      return new Frame(ground, run);
    }
    String name = zones.get().name();
    return new Frame(
        ground.with(
            StudySpec::zones,
            Optional.of(Section.of(ZonesSpec.class).give(ZonesSpec::column, name))
                .filter(any -> Frame.hasColumn(ground, name, run))),
        run);
  }

  private static Optional<List<Site>> sites(Table table, Ground ground, Run run) {
    if (ground.dimension() == 2 && Places.find(table, Coordinates.AUTO, 2).isEmpty()) {
      return Optional.empty();
    }
    Ground.Located rows = ground.locate(table.unreported());
    if (rows.sites().size() < table.rowCount()) {
      run.warn(
          table.source()
              + ": some rows have no place on the ground, so no row's place is used; they all still"
              + " count");
      return Optional.empty();
    }
    return Optional.of(rows.sites());
  }

  private static List<String> labels(Column column, Table table, Set<String> onTheGround) {
    return IntStream.range(0, table.rowCount())
        .mapToObj(column::label)
        .map(label -> label.isEmpty() ? Zones.ELSEWHERE : label)
        .map(Labels.speller(Labels.AS_TYPED, onTheGround))
        .toList();
  }

  /** Returns the strata in the ground's order, or else in the table's. */
  List<String> names() {
    return sizes.isEmpty() ? strata.stream().distinct().toList() : List.copyOf(sizes.keySet());
  }

  boolean isListed() {
    return whole.filter(Extent::isCount).isPresent();
  }
}
