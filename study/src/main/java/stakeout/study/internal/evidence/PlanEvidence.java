package stakeout.study.internal.evidence;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import stakeout.core.Site;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Exhibits;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.study.internal.resolve.Measurements;
import stakeout.study.internal.resolve.ResolvedStudy;

/** Completes a plan's own exhibits with its stations, its maps and its variogram. */
public final class PlanEvidence {
  private PlanEvidence() {}

  /**
   * The layers are asked for once, at the places that the maps need, unless there are runs to show.
   */
  public static List<Exhibit> of(
      ResolvedStudy study, List<Exhibit> own, Function<List<Site>, List<Exhibit.Layer>> layers) {
    Exhibits given = new Exhibits(own);
    List<Exhibit> all = new ArrayList<>(own);
    Optional<Measurements.Series> series = study.data().flatMap(Measurements::primary);
    // Exhibits are in the data's own units, whatever the model's scale.
    series
        .map(Measurements.Series::column)
        .map(column -> new Quantity(column.name(), column.unit().orElse("")))
        .ifPresent(quantity -> all.add(new Exhibit.Measured(quantity)));
    if (given.stations().isEmpty()) {
      List<Site> sites = study.data().map(Measurements::sites).orElse(List.of());
      all.add(
          new Exhibit.Stations(
              IntStream.range(0, sites.size())
                  .mapToObj(row -> station(sites.get(row), series, row))
                  .toList()));
    }
    // A simulator's inputs have no common distance, and a history's covariance is no function of
    // one.
    if (given.first(Exhibit.Runs.class).isEmpty()) {
      Evidence evidence = new Evidence(study).maps(layers);
      if (given.stations().stream().allMatch(station -> station.history().isEmpty())) {
        evidence.variogram(study.model());
      }
      all.addAll(evidence.exhibits());
    }
    return all;
  }

  private static Exhibit.Station station(Site site, Optional<Measurements.Series> series, int row) {
    double value =
        series
            .map(one -> one.logarithmic() ? Math.exp(one.values()[row]) : one.values()[row])
            .orElse(Double.NaN);
    return new Exhibit.Station(site, value, List.of(), Optional.empty());
  }
}
