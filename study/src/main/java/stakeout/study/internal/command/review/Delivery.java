package stakeout.study.internal.command.review;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.bayes.internal.shared.field.LeftOutCheck;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.report.internal.shared.table.Digits;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.problem.Quantities;

/**
 * What a round delivered of one quantity, under the saved model.
 *
 * @param share its priority over the sum of all
 * @param weight that of its squared error in the study's typical error
 * @param check the new values beside their predictions
 * @param before the typical error with no new site, or NaN if there were no stations
 * @param intended the planned network, and {@code sampled} that with the sites really sampled
 */
record Delivery(
    String name,
    Problem study,
    double share,
    double weight,
    LeftOutCheck check,
    double before,
    double planned,
    double achieved,
    Design intended,
    Design sampled) {

  /**
   * The sites of a study.
   *
   * @param today its stations, and {@code staying} those that the plan keeps
   */
  record Networks(List<Observation> today, List<Observation> staying, List<Site> added) {

    List<Observation> with(List<Site> sites) {
      return Stream.concat(staying.stream(), sites.stream().map(Observation::at)).toList();
    }
  }

  /** Returns one for each quantity, in the study's order. */
  static List<Delivery> of(
      Problem whole,
      Networks networks,
      Round round,
      UnaryOperator<Site> known,
      List<String> names) {
    IntFunction<List<Round.Sample>> samples =
        k -> round.samples.stream().filter(one -> one.value().quantity() == k).toList();
    if (whole.quantities().isEmpty()) {

      return List.of(
          of(
              names.get(0),
              whole,
              1,
              1,
              networks,
              samples.apply(0),
              known,
              all -> whole.assessed(all).design()));
    }
    List<Quantities.Member> members = whole.quantities().get().all();
    return IntStream.range(0, members.size())
        .mapToObj(
            k -> {
              Quantities.Member one = members.get(k);
              return of(
                  one.name(),
                  one.study(),
                  one.share(),
                  one.share() / one.variance(),
                  networks,
                  samples.apply(k),
                  known,
                  all -> one.readingsOf(Design.observing(all)));
            })
        .toList();
  }

  private static Delivery of(
      String name,
      Problem study,
      double share,
      double weight,
      Networks networks,
      List<Round.Sample> samples,
      UnaryOperator<Site> known,
      Function<List<Observation>, Design> observing) {
    List<Site> fresh =
        samples.stream()
            .filter(one -> !one.standing())
            .map(Round.Sample::site)
            .distinct()
            .map(known)
            .toList();
    Design intended = observing.apply(networks.with(networks.added));
    List<Observation> real = networks.with(fresh);
    Design sampled = observing.apply(real);
    return new Delivery(
        name,
        study,
        share,
        weight,
        study.fitted().isPresent()
            ? Forecasts.of(study, samples, known)
            : new LeftOutCheck(List.of()),
        networks.today.isEmpty()
            ? Double.NaN
            : typicalError(study, observing.apply(networks.today)),
        typicalError(study, intended),
        real.isEmpty() ? Double.NaN : typicalError(study, sampled),
        intended,
        sampled);
  }

  /** Returns the root of a design's mean squared error, whatever the study's criterion. */
  static double typicalError(Problem study, Design design) {
    Criterion plain = study.underPrior(study.criteria().withoutThreshold());
    return Math.sqrt(plain.score(study.model(), design, study.run().solvers()).value());
  }

  boolean isChecked() {
    return !check.stations().isEmpty();
  }

  double rmse() {
    return isChecked() ? check.rmse() : Double.NaN;
  }

  double coverage() {
    return isChecked() ? check.coverage() : Double.NaN;
  }

  double promised() {
    return Math.sqrt(
        check.stations().stream()
            .mapToDouble(one -> one.error() * one.error())
            .average()
            .orElse(Double.NaN));
  }

  /** Returns the values that lie outside their 95% intervals, the furthest first. */
  List<LeftOutCheck.Station> surprises() {
    return check.stations().stream()
        .filter(one -> !one.isCovered())
        .sorted(Comparator.comparingDouble(one -> -Math.abs(one.standardised())))
        .toList();
  }

  /** Returns a value or a miss with its unit. */
  String inUnits(double value) {
    return study.inputs().measurements().quantity().withUnit(value);
  }

  /** Returns a typical error as a plan shows it. */
  String shown(double error) {
    if (study.fitted().isEmpty()) {
      return Digits.of(100 * error, 3) + "% of the spread";
    }
    return study.scale().isRelative()
        ? Digits.of(study.scale().told(error), 3) + "%"
        : inUnits(error);
  }
}
