package stakeout.study.internal.resolve;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import stakeout.bayes.History;
import stakeout.bayes.Readings;
import stakeout.bayes.internal.history.ReadingTable;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Functional;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.kernels.SpaceTimeKernels;
import stakeout.study.internal.spec.HistorySpec;
import stakeout.study.internal.spec.StudySpec;

/**
 * A history's map of one date, from the readings that were really taken. It uses that date's alone,
 * unless the study states a covariance in space and time; then the nearest dates count too.
 */
public record HistoryForecast(Design design, String solver, double[] errors, double[] means) {
  private static final int MOST_DATES = 30;

  /** A gap breaks the Kronecker structure, and a dense system of this size still takes seconds. */
  private static final int MOST_WITH_GAPS = 3000;

  public static HistoryForecast of(
      ResolvedStudy study, List<Functional> targets, boolean withWeights) {
    if (withWeights) {
      throw new InputException(
          "--weights cannot be combined with a history, whose map is a level plus an anomaly; leave"
              + " it out");
    }
    HistoryModel history = study.history().orElseThrow();
    HistoryForecast anomalies =
        history.spec().space().or(history.spec()::time).isPresent()
            ? inSpaceAndTime(study, history, targets)
            : onOneDate(study, history, targets);
    double[] levels = history.levelsAt(targets);
    Arrays.setAll(levels, t -> levels[t] + anomalies.means[t]);
    return new HistoryForecast(
        anomalies.design.named(StudySpec.DATA), anomalies.solver, anomalies.errors, levels);
  }

  private static HistoryForecast onOneDate(
      ResolvedStudy study, HistoryModel history, List<Functional> targets) {
    Data read = anomalies(history.learned(), List.of(history.mapIndex()), (place, date) -> place);
    Predictor predictor = study.run().solvers().predictor(study.model(), read.design());
    return new HistoryForecast(
        read.design(),
        predictor.solver(),
        predictor.errors(targets),
        predictor.predict(targets, read));
  }

  private static Data anomalies(
      History history, List<Integer> dates, BiFunction<Site, Integer, Site> site) {
    double[] levels = history.levels().values();
    List<Site> sites = new ArrayList<>();
    DoubleStream.Builder values = DoubleStream.builder();
    for (int date : dates) {
      double[] row = history.readings().on(date);
      for (int i = 0; i < row.length; i++) {
        if (!Double.isNaN(row[i])) {
          sites.add(site.apply(history.readings().places().get(i), date));
          values.add(row[i] - levels[i]);
        }
      }
    }
    return Data.of(Design.of(sites), values.build().toArray());
  }

  private static HistoryForecast inSpaceAndTime(
      ResolvedStudy study, HistoryModel history, List<Functional> targets) {
    HistorySpec spec = history.spec();
    Kernel space = whole(spec.space().map(history::inSpace), spec, "space");
    Kernel time = whole(spec.time().map(history::inTime), spec, "time");
    Kernel kernel =
        spec.at(HistorySpec::common)
            .build(() -> SpaceTimeKernels.separable(space, time, spec.common().orElse(0.0)));
    Readings readings = history.learned().readings();
    LocalDateTime wanted =
        readings.find(history.mapDate()).map(readings.dates()::get).orElse(history.mapDate());
    double[] days =
        readings.dates().stream().mapToDouble(date -> ReadingTable.days(wanted, date)).toArray();
    List<Integer> nearest =
        IntStream.range(0, days.length)
            .boxed()
            .sorted(Comparator.comparingDouble(t -> Math.abs(days[t])))
            .limit(MOST_DATES)
            .toList();
    boolean complete =
        nearest.stream().allMatch(t -> Arrays.stream(readings.on(t)).allMatch(Double::isFinite));
    int dates = complete ? MOST_DATES : Math.max(2, MOST_WITH_GAPS / readings.places().size());
    Data read =
        anomalies(
            history.learned(),
            nearest.stream().limit(dates).toList(),
            (place, t) -> at(place, days[t]));
    List<Observation> dated = new ArrayList<>();
    for (Functional target : targets) {
      if (!(target instanceof Observation point && point.isValue())) {
        throw spec.at(HistorySpec::time)
            .error("with `time` the targets must be values at points; remove the others");
      }
      dated.add(Observation.at(at(point.site(), 0)));
    }
    Solvers solvers = study.run().solvers();
    Predictor predictor = solvers.predictor(Model.of(kernel).withKnownMean(), read.design());
    Design stations = Design.of(readings.places());
    double[] errors = predictor.errors(dated);
    double[] ofLevels =
        solvers.predictor(history.levels(), stations).interpolating().errors(targets);
    Arrays.setAll(errors, t -> errors[t] + ofLevels[t]);
    return new HistoryForecast(
        stations, predictor.solver(), errors, predictor.predict(dated, read));
  }

  private static Kernel whole(Optional<Stated<Kernel>> kernel, HistorySpec spec, String key) {
    return kernel
        .filter(stated -> stated.missing().isEmpty())
        .orElseThrow(
            () ->
                spec.source()
                    .error(
                        "`%s` is missing, or lacks parameters; give them, or use the study that `fit --out` writes"
                            .formatted(key)))
        .value();
  }

  private static Site at(Site place, double day) {
    return Site.at(
        DoubleStream.concat(Arrays.stream(place.coordinates()), DoubleStream.of(day)).toArray());
  }
}
