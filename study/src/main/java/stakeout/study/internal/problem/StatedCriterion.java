package stakeout.study.internal.problem;

import com.google.inject.TypeLiteral;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
    boolean another =
        !List.of("imspe", "targets").contains(name)
            || !spec.variables().isEmpty()
            || spec.estimated().isPresent();
    if (spec.aimsAtTheMean() && inputs.hasValues() && (another || spec.weight().isPresent())) {
      Source aim = spec.optimize().orElseThrow().at(OptimizeSpec::aim);
      throw aim.error(
          "%s mean narrows the interval of the plain mean; leave it out, or %s"
              .formatted(
                  aim.name(),
                  another
                      ? "`criterion`, `variables` and `estimated`"
                      : spec.at(StudySpec::weight).name()));
    }
    if (spec.isWorstRegret() && spec.prior().isEmpty()) {
      throw spec.at(StudySpec::risk).error("`risk: worst` needs a `prior` to range over; add one");
    }
    return new StatedCriterion(name, added);
  }
}
