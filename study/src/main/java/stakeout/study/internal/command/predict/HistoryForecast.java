package stakeout.study.internal.command.predict;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import stakeout.bayes.History;
import stakeout.bayes.Readings;
import stakeout.bayes.internal.shared.field.HistoryField;
import stakeout.bayes.internal.shared.field.ValueMoments;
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
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.inputs.Stated;
import stakeout.study.internal.spec.HistorySpec;
import stakeout.study.internal.spec.StudySpec;

/**
 * A history's map of one date, from the readings that were really taken. It uses that date's alone,
 * unless the study states a covariance in space and time; then the nearest dates count too.
 */
record HistoryForecast(Inputs inputs, HistoryField field) {
  private static final int MOST_DATES = 30;

  /** A gap breaks the Kronecker structure, and a dense system of this size still takes seconds. */
  private static final int MOST_WITH_GAPS = 3000;

  Forecast at(List<Functional> targets, boolean withWeights) {
    if (withWeights) {
      throw new InputException(
          "--weights cannot be combined with a history, whose map is a level plus an anomaly; leave"
              + " it out");
    }
    HistorySpec spec = inputs.history().orElseThrow().spec();
    return spec.space().or(spec::time).isPresent()
        ? inSpaceAndTime(spec, targets)
        : onOneDate(spec, targets);
  }

  private Forecast onOneDate(HistorySpec spec, List<Functional> targets) {
    Data read =
        anomalies(
            List.of(spec.at(HistorySpec::on).build(field::dateIndex)), (place, date) -> place);
    Predictor predictor = inputs.run().solvers().predictor(field.model(), read.design());
    return withLevels(
        read.design(),
        predictor,
        predictor.errors(targets),
        predictor.predict(targets, read),
        targets);
  }

  private Forecast withLevels(
      Design design,
      Predictor predictor,
      double[] errors,
      double[] anomalies,
      List<Functional> targets) {
    double[] levels = MathArrays.ebeAdd(field.levelsAt(targets), anomalies);
    List<ValueMoments> values = field.values(targets, levels, errors);
    double[] means = values.stream().mapToDouble(ValueMoments::mean).toArray();
    double[] squares = values.stream().mapToDouble(ValueMoments::variance).toArray();
    return new Forecast(
        design.named(StudySpec.DATA), predictor.solver(), squares, Optional.of(means), List.of());
  }

  private Data anomalies(List<Integer> dates, BiFunction<Site, Integer, Site> site) {
    History history = field.history();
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

  private Forecast inSpaceAndTime(HistorySpec spec, List<Functional> targets) {
    Kernel space = whole(spec.space().map(inputs.kernels()::resolve), spec, "space");
    Kernel time = whole(spec.time().map(inputs.kernels()::inTime), spec, "time");
    Kernel kernel =
        spec.at(HistorySpec::common)
            .build(() -> SpaceTimeKernels.separable(space, time, spec.common().orElse(0.0)));
    Readings readings = field.history().readings();
    LocalDateTime wanted =
        readings.find(field.date()).map(readings.dates()::get).orElse(field.date());
    double[] days =
        readings.dates().stream()
            .mapToDouble(date -> Duration.between(wanted, date).toMillis() / 86_400_000.0)
            .toArray();
    List<Integer> nearest =
        IntStream.range(0, days.length)
            .boxed()
            .sorted(Comparator.comparingDouble(t -> Math.abs(days[t])))
            .limit(MOST_DATES)
            .toList();
    boolean complete =
        nearest.stream().allMatch(t -> Arrays.stream(readings.on(t)).allMatch(Double::isFinite));
    int dates = complete ? MOST_DATES : Math.max(2, MOST_WITH_GAPS / readings.places().size());
    Data read = anomalies(nearest.stream().limit(dates).toList(), (place, t) -> at(place, days[t]));
    List<Observation> dated = new ArrayList<>();
    for (Functional target : targets) {
      if (!(target instanceof Observation point && point.isValue())) {
        throw spec.at(HistorySpec::time)
            .error("with `time` the targets must be values at points; remove the others");
      }
      dated.add(Observation.at(at(point.site(), 0)));
    }
    Solvers solvers = inputs.run().solvers();
    Predictor predictor = solvers.predictor(Model.of(kernel).withKnownMean(), read.design());
    Design stations = Design.of(readings.places());
    double[] errors = predictor.errors(dated);
    double[] ofLevels = solvers.predictor(field.levels(), stations).interpolating().errors(targets);
    Arrays.setAll(errors, t -> errors[t] + ofLevels[t]);
    return withLevels(stations, predictor, errors, predictor.predict(dated, read), targets);
  }

  private static Kernel whole(Optional<Stated<Kernel>> kernel, HistorySpec spec, String key) {
    if (kernel.isEmpty() || !kernel.get().missing().isEmpty()) {
      throw spec.source()
          .error(
              "`%s` is missing, or lacks parameters; give them, or use the study that `fit --out` writes"
                  .formatted(key));
    }
    return kernel.get().value();
  }

  private static Site at(Site place, double day) {
    return Site.at(
        DoubleStream.concat(Arrays.stream(place.coordinates()), DoubleStream.of(day)).toArray());
  }
}
