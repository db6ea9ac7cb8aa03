package stakeout.study.internal.problem;

import com.google.inject.TypeLiteral;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import stakeout.core.InputException;
import stakeout.study.NamedCriterion;
import stakeout.study.internal.Services;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.spec.CriterionSpec;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.StudySpec;

/**
 * The criterion that a study names.
 *
 * @param added the users' own, by their names
 */
record StatedCriterion(String name, Map<String, NamedCriterion> added) {
  /** Every station bears on a mean, so none can be judged by its neighbours alone. */
  private static final int MOST_FOR_THE_MEAN = 3000;

  /** Refuses a name that is unknown, or that the study's other keys rule out. */
  static StatedCriterion of(Inputs inputs) {
    Map<String, NamedCriterion> added =
        Services.byName(
            inputs.run().services().all(new TypeLiteral<Set<NamedCriterion>>() {}),
            NamedCriterion::name);
    StudySpec spec = inputs.spec();
    List<String> names =
        new ArrayList<>(List.of("imspe", "smspe", "targets", "entropy", "d-trend"));
    for (String key : added.keySet()) {
      if (names.contains(key)) {
        throw new InputException("'" + key + "' is a built-in criterion; give yours another name");
      }
      names.add(key);
    }
    CriterionSpec given = spec.criterion().orElse(CriterionSpec.of("imspe"));
    String name =
        given.named().isPresent() ? given.source().choice(given.name(), names) : given.name();
    if (spec.variables().size() > inputs.variables()) {
      throw spec.at(StudySpec::variables)
          .expected(
              "a weight for each variable, and the model has "
                  + inputs.variables()
                  + "; for more, add `cokriging`");
    }
    if (spec.threshold().isPresent() && !spec.variables().isEmpty()) {
      throw spec.at(StudySpec::variables)
          .error("a threshold is of one variable; remove it or `variables`");
    }
    if (spec.threshold().isPresent() && !List.of("imspe", "targets").contains(name)) {
      throw spec.at(StudySpec::threshold)
          .error("a threshold is its own criterion; remove it or `criterion: " + name + "`");
    }
    if (spec.aimsAtTheMean() && inputs.hasValues()) {
      checkAimAtTheMean(name, inputs);
    }
    if (spec.isWorstRegret() && spec.prior().isEmpty()) {
      throw spec.at(StudySpec::risk).error("`risk: worst` needs a `prior` to range over; add one");
    }
    return new StatedCriterion(name, added);
  }

  private static void checkAimAtTheMean(String name, Inputs inputs) {
    StudySpec spec = inputs.spec();
    Source aim = spec.optimize().orElseThrow().at(OptimizeSpec::aim);
    BiConsumer<Boolean, String> refuse =
        (wrong, reason) -> {
          if (wrong) {
            throw aim.error((aim.file() == null ? "--for mean " : "`aim: mean` ") + reason);
          }
        };
    refuse.accept(
        !List.of("imspe", "targets").contains(name)
            || !spec.variables().isEmpty()
            || spec.estimated().isPresent(),
        "is its own criterion; leave it out, or `criterion`, `variables` and `estimated`");
    refuse.accept(
        spec.weight().isPresent(),
        "narrows the interval of the plain mean; leave it out, or "
            + spec.at(StudySpec::weight).name());
    refuse.accept(
        inputs.history().isPresent(),
        "takes one survey, and these readings are a history; select one date with --where");
    refuse.accept(
        spec.solver().equals(Optional.of(StudySpec.Algebra.VECCHIA)),
        "needs the exact solver; leave out " + spec.at(StudySpec::solver).name());
    refuse.accept(
        inputs.rows() > MOST_FOR_THE_MEAN,
        "takes at most %s stations, but there are %s; plan for the map, which narrows the interval too"
            .formatted(MOST_FOR_THE_MEAN, inputs.rows()));
  }
}
