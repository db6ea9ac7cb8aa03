package stakeout.study.internal.resolve;

import com.google.inject.TypeLiteral;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Domain;
import stakeout.core.ErrorCriterion;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.designs.Search;
import stakeout.study.NamedCriterion;
import stakeout.study.internal.Services;
import stakeout.study.internal.spec.StudySpec;

/** Makes the criterion that {@code criterion} and {@code risk} name. */
public final class CriterionChoice {
  private final ResolvedStudy study;
  private final Map<String, NamedCriterion> added;
  private final String name;

  CriterionChoice(ResolvedStudy study) {
    this.study = study;
    this.added =
        Services.byName(
            study.run().services().all(new TypeLiteral<Set<NamedCriterion>>() {}),
            NamedCriterion::name);
    StudySpec spec = study.spec();
    List<String> names = new ArrayList<>(List.of("imspe", "smspe", "targets"));
    for (String own : added.keySet()) {
      if (names.contains(own)) {
        throw new InputException("'" + own + "' is a built-in criterion; give yours another name");
      }
      names.add(own);
    }
    this.name = spec.at(StudySpec::criterion).choice(spec.criterion().orElse("imspe"), names);
    if (spec.threshold().isPresent() && !List.of("imspe", "targets").contains(name)) {
      throw spec.at(StudySpec::threshold)
          .error("a threshold is its own criterion; remove it or `criterion: " + name + "`");
    }
    if (spec.isWorstRegret() && spec.prior().isEmpty()) {
      throw spec.at(StudySpec::risk).error("`risk: worst` needs a `prior` to range over; add one");
    }
  }

  public String name() {
    return study.spec().threshold().isPresent() ? "misclassification" : name;
  }

  /** Returns the study's criterion at fixed parameters, with {@code estimated} applied. */
  public Criterion fixed() {
    Criterion error = fixed(name);
    return study.spec().threshold().isPresent()
        ? study.map().misclassification((ErrorCriterion) error)
        : error;
  }

  /** Returns the same as it would be without a threshold. */
  public Criterion withoutThreshold() {
    return fixed(name);
  }

  /** Returns a criterion's mean under the study's prior, if it has one. */
  public Criterion mean(String criterion) {
    Criterion fixed = criterion.equals(name()) ? fixed() : fixed(criterion);
    return study.prior().map(fixed::under).orElse(fixed);
  }

  /** Returns the study's criterion under its risk. */
  public Criterion underRisk() {
    if (!study.spec().isWorstRegret()) {
      return mean(name());
    }
    Search search =
        Search.of(study.model(), fixed(), study.run().solvers()).seed(study.run().seed());
    return study
        .spec()
        .at(StudySpec::risk)
        .build(() -> study.constraints().on(search).worstRegret(study.prior().orElseThrow()));
  }

  private Criterion fixed(String criterion) {
    Domain domain = study.domain();
    if (study.covariates().areUsedBy(0)
        && !criterion.equals("targets")
        && !added.containsKey(criterion)) {
      Site any = domain.quadrature(1, List.of()).nodes().get(0);
      study.spec().at(StudySpec::domain).build(() -> study.covariates().fromDomain(any, 0));
    }
    Criterion plain =
        switch (criterion) {
          case "imspe" -> Criteria.imspe(domain);
          case "smspe" -> Criteria.smspe(domain);
          case "targets" -> Criteria.targets(domain, study.targets());
          default -> Objects.requireNonNull(added.get(criterion)).on(domain);
        };
    if (plain instanceof ErrorCriterion error) {
      return study
          .map()
          .scaled(study.spec().estimated().isPresent() ? error.using(study.measure()) : error);
    }
    if (study.spec().estimated().isPresent()) {
      study.run().warn("`estimated` does not apply to the criterion '" + criterion + "'");
    }
    return plain;
  }
}
