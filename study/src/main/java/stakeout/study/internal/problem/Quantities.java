package stakeout.study.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.bayes.Transform;
import stakeout.core.Criterion;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.criteria.QuantitySum;
import stakeout.study.internal.Run;
import stakeout.study.internal.field.FieldFit;
import stakeout.study.internal.field.Following;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.inputs.SharedStations;

/**
 * The fitted quantities of a study that has several, and their one criterion. That is the mean, by
 * priority, of each one's mean squared error over its variance, or with a limit of its share on the
 * wrong side.
 */
public record Quantities(List<Member> all, SharedStations stations) {

  /**
   * One quantity.
   *
   * @param study as if it stood alone, on the same ground
   * @param share its priority over the sum of all
   * @param variance that of its values, on the scale of its errors
   */
  public record Member(
      String name, Problem study, double share, double variance, QuantitySum.Part part) {

    public Optional<Double> limit() {
      return study.spec().threshold();
    }

    /** Returns what some visits give of it. */
    public Design readingsOf(Design visits) {
      return Design.observing(part.readingsOf(visits.observations())).named(visits.name());
    }
  }

  static Quantities fit(Inputs whole) {
    List<String> names = List.copyOf(whole.quantities().keySet());
    List<Question> questions = new ArrayList<>();
    whole
        .quantities()
        .forEach((name, own) -> questions.add(whole.run().part(name, any -> new Question(own))));
    List<Following.Fitted> apart =
        each(
            whole.run(),
            names,
            k ->
                new Following.Fitted(
                    names.get(k),
                    questions.get(k).inputs(),
                    FieldFit.of(questions.get(k).inputs())));
    SharedStations stations = new SharedStations(whole);
    Map<String, Double> priority = whole.spec().quantities().orElseThrow().priority();
    double sum = names.stream().mapToDouble(name -> priority.getOrDefault(name, 1.0)).sum();
    return new Quantities(
        each(
            whole.run(),
            names,
            k ->
                member(
                    names.get(k),
                    new Problem(
                        questions.get(k),
                        Following.of(apart.get(k), apart)
                            .or(() -> Optional.of(apart.get(k).fit()))),
                    priority.getOrDefault(names.get(k), 1.0) / sum,
                    stations)),
        stations);
  }

  private static <T> List<T> each(Run run, List<String> names, IntFunction<T> work) {
    return Parallel.map(names.size(), k -> run.part(names.get(k), any -> work.apply(k)));
  }

  /** Works on all at once. A fault gets the name of its quantity. */
  public <T> List<T> each(Run run, Function<Member, T> work) {
    return each(run, all.stream().map(Member::name).toList(), k -> work.apply(all.get(k)));
  }

  private static Member member(String name, Problem study, double share, SharedStations stations) {
    Model model = study.model();
    if (model.covariance().variables() > 1) {
      study.field().notes().forEach(study.run()::note);
    }
    double variance = StatUtils.variance(values(study, study.scale().reported()));
    Data data =
        model.covariance().variables() > 1
            ? study.field().data()
            : study.inputs().measurements().data(1);
    return new Member(
        name,
        study,
        share,
        variance,
        new QuantitySum.Part(
            model,
            study.criterion(),
            study.spec().threshold().isPresent() ? share : share / variance,
            stations.readings(data.design().observations(), model.covariance().variables())));
  }

  /** Returns a quantity's values on a scale. Those of a history are all its readings. */
  public static double[] values(Problem study, Transform scale) {
    return Arrays.stream(study.inputs().measured().values()).map(scale::apply).toArray();
  }

  private Stream<Member> counted() {
    return all.stream().filter(member -> member.share > 0);
  }

  public Criterion criterion() {
    return new QuantitySum(counted().map(Member::part).toList());
  }

  /** Returns the model that needs the most sites, by which a search tells how few will do. */
  Model model() {
    int dimension = all.get(0).study.ground().dimension();
    return counted()
        .map(member -> member.part.model())
        .max(Comparator.comparingInt(model -> model.trend(0).terms(dimension).size()))
        .orElseThrow();
  }
}
