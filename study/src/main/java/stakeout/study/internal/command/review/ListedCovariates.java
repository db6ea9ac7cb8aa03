package stakeout.study.internal.command.review;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Site;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.spec.ConstraintsSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.StudySpec;

/** The covariates that only columns give: a new place has those of the nearest listed one. */
final class ListedCovariates {

  private record Row(Table table, int row, Site site) {}

  private final Ground ground;
  private final List<Row> rows = new ArrayList<>();
  private final Map<Site, Optional<Row>> nearest = new HashMap<>();

  ListedCovariates(Inputs inputs) {
    this.ground = inputs.ground();
    StudySpec spec = inputs.spec();
    if (!inputs.covariates().areUsedBy(0)) {
      return;
    }
    Stream<FileSpec> candidates =
        spec
            .optimize()
            .flatMap(goal -> goal.constraints().candidates())
            .flatMap(ConstraintsSpec.CandidatesSpec::file)
            .filter(file -> inputs.files().shapes(file).isEmpty())
            .stream();
    for (FileSpec file :
        Stream.concat(
                candidates, spec.with(StudySpec::data, Optional.empty()).listedPlaces().stream())
            .distinct()
            .toList()) {
      Ground.Located listed = inputs.covariates().stations(inputs.table(file), 0);
      IntStream.range(0, listed.sites().size())
          .forEach(row -> rows.add(new Row(listed.table(), row, listed.sites().get(row))));
    }
  }

  private Optional<Row> nearest(Site site) {
    return nearest.computeIfAbsent(
        site,
        any ->
            rows.stream().min(Comparator.comparingDouble(row -> ground.distance(site, row.site))));
  }

  /** Tells whether a site takes them from another place. */
  boolean areBorrowedBy(Site site) {
    return nearest(site).filter(row -> !row.site.equals(site)).isPresent();
  }

  Site at(Site site) {
    Site known = site;
    for (Map.Entry<String, Double> one :
        nearest(site).map(row -> row.site.covariates()).orElse(Map.of()).entrySet()) {
      known = known.withCovariate(one.getKey(), one.getValue());
    }
    return known;
  }

  /** Returns one as its table writes it. */
  Optional<String> cell(Site site, String covariate) {
    return nearest(site)
        .filter(
            row -> row.site.covariates().keySet().stream().anyMatch(covariate::equalsIgnoreCase))
        .flatMap(
            row ->
                row.table
                    .find(covariate)
                    .map(column -> MergedTable.plain(row.table, row.row, covariate)));
  }
}
