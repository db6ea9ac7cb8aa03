package stakeout.study.internal.sample;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.geometry.KdTree;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.UsualColumns;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.ground.Inside;
import stakeout.study.internal.ground.MapFiles;
import stakeout.study.internal.ground.Zones;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.StudySpec;
import stakeout.study.internal.spec.TargetSpec;
import stakeout.study.internal.spec.WeightSpec;
import stakeout.study.internal.spec.ZonesSpec;

/** Listed places as units. Their table, if they have one, has a row for each. */
record ListedUnits(List<Site> sites, Optional<Table> table, double[] weights) {

  /** Returns nothing if the study lists no places. */
  static Optional<ListedUnits> of(MapFiles files, Domain domain) {
    StudySpec study = files.inputs().study();
    if (study.targets().size() > 1
        || study.targets().stream().anyMatch(target -> target.file().isEmpty())) {
      throw study
          .at(StudySpec::targets)
          .error("a probability sample takes its targets from one file; list them there");
    }
    Optional<DomainSpec.PointsSpec> points = study.domain().flatMap(DomainSpec::points);
    Optional<Ground.Located> rows =
        study.targets().stream()
            .findAny()
            .flatMap(TargetSpec::file)
            .or(() -> points.flatMap(DomainSpec.PointsSpec::file))
            .map(file -> files.ground().locate(new Inside(files).targets(file)));
    if (rows.isEmpty()) {
      return Optional.of(domain)
          .filter(Domain::isFinite)
          .map(all -> all.quadrature(0, List.of()).nodes())
          .map(sites -> new ListedUnits(sites, Optional.empty(), Vectors.filled(sites.size(), 1)));
    }
    Table table = rows.get().table();
    double[] weights =
        study
            .weight()
            .flatMap(WeightSpec::column)
            .or(() -> points.flatMap(DomainSpec.PointsSpec::weight))
            .map(column -> table.column(column).numbers())
            .orElseGet(() -> Vectors.filled(table.rowCount(), 1));
    return Optional.of(new ListedUnits(rows.get().sites(), Optional.of(table), weights));
  }

  List<Stratum> strata(FrameRules rules) {
    Strata strata = new Strata(rules.zones());
    // Two rows at one place may be in different zones.
    Optional<Column> zone =
        rules
            .files()
            .inputs()
            .study()
            .zones()
            .flatMap(ZonesSpec::column)
            .flatMap(name -> table.flatMap(rows -> rows.find(name)));
    Set<String> known =
        rules.zones().all().stream().map(Zones.Zone::name).collect(Collectors.toSet());
    for (int row : KdTree.of(Frame.inSpace(sites, rules.ground())).order()) {
      Site site = sites.get(row);
      if (!rules.excludes(site)) {
        if (!(weights[row] > 0)) {
          throw FrameRules.noChance(table.orElseThrow().where(row), weights[row]);
        }
        String name =
            zone.map(column -> column.label(row))
                .filter(known::contains)
                .orElseGet(() -> rules.zones().nameAt(site));
        strata.add(name, row, 1);
      }
    }
    Optional<Column> names = table.flatMap(UsualColumns::stationName);
    IntToDoubleFunction weight = row -> weights[row] * rules.weight(sites.get(row));
    return strata.finish(
        weight,
        (row, random) ->
            new Place(
                sites.get(row).labelled(names.map(column -> column.text(row)).orElse("")),
                row,
                weight.applyAsDouble(row)));
  }
}
