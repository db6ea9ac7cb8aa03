package stakeout.study.internal.command.review;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import stakeout.bayes.internal.shared.field.HistoryField;
import stakeout.bayes.internal.shared.field.LeftOutCheck;
import stakeout.bayes.internal.shared.field.ValueMoments;
import stakeout.core.Site;
import stakeout.study.internal.check.Arc;
import stakeout.study.internal.problem.MappedErrors;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.spec.DataSpec;

/** Sets new values beside what a saved model predicts for them, in the data's units. */
final class Forecasts {

  private Forecasts() {}

  /** Takes one quantity's samples, and returns those at new places that have an exact value. */
  static LeftOutCheck of(Problem study, List<Round.Sample> samples, UnaryOperator<Site> known) {
    Map<Optional<LocalDateTime>, List<Round.Sample>> byDate = new LinkedHashMap<>();
    samples.stream()
        .filter(sample -> !Double.isNaN(sample.value().value()))
        .forEach(
            one -> byDate.computeIfAbsent(one.value().date(), any -> new ArrayList<>()).add(one));
    List<LeftOutCheck.Station> stations = new ArrayList<>();
    for (List<Round.Sample> together : byDate.values()) {
      List<Round.Sample> fresh = together.stream().filter(one -> !one.standing()).toList();
      List<Site> sites = fresh.stream().map(Round.Sample::site).map(known).toList();
      if (sites.isEmpty()) {
        continue;
      }
      List<ValueMoments> predicted =
          study.field() instanceof HistoryField history
              ? history.onANewDate(sites, readings(together, history))
              : ofASurvey(study, sites);
      for (int k = 0; k < sites.size(); k++) {
        ValueMoments one = predicted.get(k);
        stations.add(
            new LeftOutCheck.Station(
                sites.get(k),
                near(fresh.get(k).value().value(), one.mean(), study),
                one.mean(),
                Math.sqrt(one.variance())));
      }
    }
    return new LeftOutCheck(stations);
  }

  /** A direction is set beside its prediction the short way round. */
  private static double near(double value, double mean, Problem study) {
    return study.spec().data().filter(DataSpec::isDirection).isPresent()
        ? mean + Math.IEEEremainder(value - mean, Arc.TURN)
        : value;
  }

  private static List<ValueMoments> ofASurvey(Problem study, List<Site> sites) {
    MappedErrors map = MappedErrors.at(study, sites, study.spec().interpolating());
    double[] errors = map.ofPredictions();
    return IntStream.range(0, errors.length)
        .mapToObj(
            k -> new ValueMoments(map.today().get(k).prediction().mean(), errors[k] * errors[k]))
        .toList();
  }

  /** Returns what the stations read on the same date. */
  private static Map<Site, Double> readings(List<Round.Sample> together, HistoryField history) {
    Set<Site> known = Set.copyOf(history.history().readings().places());
    Map<Site, Double> read = new LinkedHashMap<>();
    together.stream()
        .filter(one -> one.standing() && known.contains(one.site()))
        .filter(one -> history.transform().admits(one.value().value()))
        .forEach(one -> read.putIfAbsent(one.site(), one.value().value()));
    return read;
  }
}
