package stakeout.study.internal.resolve;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import com.google.inject.TypeLiteral;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import stakeout.bayes.Information;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Domain;
import stakeout.core.ErrorCriterion;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.designs.Search;
import stakeout.study.NamedCriterion;
import stakeout.study.internal.Services;
import stakeout.study.internal.spec.CriterionSpec;
import stakeout.study.internal.spec.StudySpec;

/** Makes the criterion that {@code criterion} and {@code risk} name. */
public final class CriterionChoice {
  private final ResolvedStudy study;
  private final Map<String, NamedCriterion> added;
  private final String name;

  /** Made once, since it remembers the scale at its targets. */
  private final Supplier<Criterion> own = Suppliers.memoize(this::build);

  CriterionChoice(ResolvedStudy study) {
    this.study = study;
    this.added =
        Services.byName(
            study.run().services().all(new TypeLiteral<Set<NamedCriterion>>() {}),
            NamedCriterion::name);
    StudySpec spec = study.spec();
    List<String> names =
        new ArrayList<>(List.of("imspe", "smspe", "targets", "entropy", "d-trend"));
    for (String key : added.keySet()) {
      if (names.contains(key)) {
        throw new InputException("'" + key + "' is a built-in criterion; give yours another name");
      }
      names.add(key);
    }
    this.name =
        spec.criterion()
            .map(
                given ->
                    given.named().isPresent()
                        ? given.source().choice(given.name(), names)
                        : given.name())
            .orElse("imspe");
    if (spec.variables().size() > study.variables()) {
      throw spec.at(StudySpec::variables)
          .expected(
              "a weight for each variable, and the model has "
                  + study.variables()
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
    if (spec.isWorstRegret() && spec.prior().isEmpty()) {
      throw spec.at(StudySpec::risk).error("`risk: worst` needs a `prior` to range over; add one");
    }
  }

  public String name() {
    return study.spec().threshold().isPresent() ? "misclassification" : name;
  }

  /** Returns the study's criterion at fixed parameters, with {@code estimated} applied. */
  public Criterion fixed() {
    Criterion error = own.get();
    return study.spec().threshold().isPresent()
        ? study.map().misclassification((ErrorCriterion) error)
        : error;
  }

  /** Returns the same as it would be without a threshold. */
  public Criterion withoutThreshold() {
    return own.get();
  }

  private Criterion build() {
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
    StudySpec spec = study.spec();
    Optional<CriterionSpec> given = spec.criterion();
    Criterion plain =
        spec.at(StudySpec::criterion)
            .build(
                () ->
                    switch (criterion) {
                      case "imspe" -> Criteria.imspe(mapped());
                      case "smspe" -> Criteria.smspe(mapped());
                      case "targets" -> Criteria.targets(study.domain(), study.targets());
                      case "quantile" ->
                          spec.targets().isEmpty()
                              ? Criteria.imspe(mapped())
                              : Criteria.targets(study.domain(), study.targets());
                      case "entropy" -> Criteria.entropy(searched());
                      case "d-trend" -> Criteria.dTrend(searched());
                      case "d-covariance" ->
                          Information.dCovariance(
                              searched(),
                              given
                                  .flatMap(CriterionSpec::dCovariance)
                                  .orElseThrow()
                                  .toArray(String[]::new));
                      default -> Objects.requireNonNull(added.get(criterion)).on(study.domain());
                    });
    TargetWeights weights = new TargetWeights(study);
    if (!(plain instanceof ErrorCriterion error)) {
      if (spec.estimated().isPresent()) {
        study.run().warn("`estimated` does not apply to the criterion '" + criterion + "'");
      }
      if (!spec.variables().isEmpty() || weights.spec().isPresent()) {
        throw spec.at(StudySpec::criterion)
            .error(
                "the criterion '"
                    + criterion
                    + "' is no error at targets, so it takes neither `variables` nor a `weight`;"
                    + " remove them");
      }
      return plain;
    }
    ErrorCriterion errors = spec.estimated().isPresent() ? error.using(study.measure()) : error;
    errors = spec.interpolating() ? errors.interpolating() : errors;
    // Beside another criterion, the largest error is reported as it is.
    boolean weighed =
        criterion.equals(name) || (criterion.equals("imspe") && spec.targets().isEmpty());
    return summed(criterion, study.map().scaled(weighed ? weights.on(errors) : errors));
  }

  private Criterion summed(String criterion, ErrorCriterion errors) {
    StudySpec spec = study.spec();
    if (criterion.equals("quantile")) {
      CriterionSpec given = spec.criterion().orElseThrow();
      if (!spec.variables().isEmpty()) {
        throw given.source().error("a quantile is of one variable; remove `variables`");
      }
      return given.source().build(() -> Criteria.quantile(errors, given.quantile().orElseThrow()));
    }
    return spec.variables().isEmpty()
        ? errors
        : spec.at(StudySpec::variables)
            .build(() -> Criteria.variables(errors, Doubles.toArray(spec.variables())));
  }

  /** Returns the domain, all of which must know the trend's columns. */
  private Domain mapped() {
    Domain domain = study.domain();
    if (study.covariates().areUsedBy(0)) {
      Site any = domain.quadrature(1, List.of()).nodes().get(0);
      study.spec().at(StudySpec::domain).build(() -> study.covariates().fromDomain(any, 0));
    }
    return domain;
  }

  /** A criterion of the sites alone needs a domain only to place them. */
  private Domain searched() {
    return study.ground().domain().isPresent()
        ? study.domain()
        : Domain.points(
            study.someDesigns().stream().flatMap(design -> design.sites().stream()).toList());
  }
}
