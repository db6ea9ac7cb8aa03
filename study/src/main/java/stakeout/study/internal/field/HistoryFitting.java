package stakeout.study.internal.field;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.bayes.History;
import stakeout.bayes.internal.shared.field.HistoryField;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.report.internal.shared.table.Digits;
import stakeout.study.internal.inputs.HistoryData;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.spec.KernelSum;

/** Learns a history's anomalies, and fits its stations' levels as a survey's values are fitted. */
public final class HistoryFitting {
  private static final int LEAST_LEVELS = 8;

  private HistoryFitting() {}

  public static History learn(Inputs inputs, HistoryData data) {
    List<Kernel> kernels =
        inputs.menu().ofHistory().stream()
            .map(kernel -> inputs.kernels().resolve(kernel).value())
            .toList();
    inputs.run().doing("learning the history");
    return inputs
        .measurements()
        .fitting(
            () -> History.learn(data.readings(), kernels, inputs.run().deadline()::endsFitting));
  }

  static FieldFit fit(Inputs inputs, HistoryData data) {
    LocalDateTime date = data.mapDate();
    History history = learn(inputs, data);
    List<Site> places = data.readings().places();
    double scatter = StatUtils.variance(data.readings().levels());
    double roundOff = 1e-12 * history.stationary().nugget(0);
    // A handful of stations may show no pattern in their levels that a fit could find.
    Optional<ModelFit> fit =
        inputs.needsFit() && places.size() >= LEAST_LEVELS && scatter > roundOff
            ? Optional.of(ModelFit.of(inputs.ofLevels()))
            : Optional.empty();
    Model levels =
        inputs.needsFit()
            ? fit.map(ModelFit::model)
                .orElseGet(() -> assumed(inputs, places, Math.max(scatter, roundOff)))
            : inputs.unfitted(parameter -> false);
    return new FieldFit(
        new HistoryField(
            history,
            levels,
            inputs.scale(),
            date,
            Math.max(data.floor(), inputs.measurements().limits().low()),
            inputs.measurements().limits().high(),
            inputs.run().solvers(),
            Stream.concat(
                    fit.stream().flatMap(made -> made.notes().stream()),
                    excessNoise(history).stream())
                .toList()),
        fit);
  }

  /** A station cannot be rebuilt more closely than its noise allows. */
  private static Optional<String> excessNoise(History history) {
    ToDoubleFunction<Site> noise = station -> Observation.at(station).noise();
    if (history.readings().places().stream().mapToDouble(noise).sum() == 0) {
      return Optional.empty();
    }
    long count =
        history.worth().stream()
            .filter(one -> noise.applyAsDouble(one.station()) > Math.pow(one.rebuildError(), 2))
            .count();
    return Optional.of(
            "At %s the stated noise is more than the readings show, so only a part of it is taken from their covariance; check that it is a variance."
                .formatted(Digits.count(count, "station")))
        .filter(any -> count > 0);
  }

  /** A range of half the usual distance, so that new sites still spread out. */
  private static Model assumed(Inputs inputs, List<Site> places, double variance) {
    double distance =
        places.stream()
            .skip(1)
            .mapToDouble(to -> inputs.ground().distance(places.get(0), to))
            .average()
            .orElseThrow();
    Kernel kernel = inputs.kernels().resolve(KernelSum.of("exponential")).value();
    return Model.of(kernel.with("range", distance / 2).withVariance(variance));
  }
}
