package stakeout.study.internal.problem;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import stakeout.bayes.Amse;
import stakeout.bayes.Information;
import stakeout.bayes.internal.shared.field.HistoryField;
import stakeout.bayes.internal.shared.field.KrigedField;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.ErrorCriterion;
import stakeout.core.ErrorMeasure;
import stakeout.core.Site;
import stakeout.core.internal.shared.criteria.SiteErrors;
import stakeout.study.NamedCriterion;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.spec.CriterionSpec;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.StudySpec;

/** Makes the criteria of a study at fixed parameters. */
public final class CriterionChoice {
  /** With less of the ground than this in doubt, a threshold outside the data asks nothing. */
  private static final double SETTLED = 1e-6;

  private final Inputs inputs;
  private final Optional<KrigedField> field;
  private final Map<String, NamedCriterion> added;
  private final String name;

  /** Made once, since it remembers the scale at its targets. */
  private final Supplier<Criterion> own = Suppliers.memoize(this::build);

  private final Supplier<Criterion> sided = Suppliers.memoize(this::misclassification);

  private final Optional<Supplier<Criterion>> halfWidth;

  /** Takes the criterion of {@code --for mean}, which is only made if it is asked for. */
  CriterionChoice(
      Inputs inputs,
      StatedCriterion stated,
      Optional<KrigedField> field,
      Supplier<Criterion> ofTheMean) {
    this.halfWidth =
        field
            .filter(any -> inputs.spec().aimsAtTheMean())
            .map(any -> Suppliers.memoize(ofTheMean::get));
    this.inputs = inputs;
    this.field = field;
    this.added = stated.added();
    this.name = stated.name();
  }

  public String name() {
    if (!inputs.quantities().isEmpty()) {
      return "combined";
    }
    return halfWidth.isPresent()
        ? "squared-half-width"
        : inputs.spec().threshold().isPresent() ? "misclassification" : name;
  }

  /** Returns the study's criterion at fixed parameters, with {@code estimated} applied. */
  public Criterion fixed() {
    if (halfWidth.isPresent()) {
      return halfWidth.get().get();
    }
    return inputs.spec().threshold().isPresent() ? sided.get() : own.get();
  }

  /** Returns the criterion of a threshold as some of a history's dates would give it. */
  public Criterion misclassification(HistoryField dates) {
    ErrorCriterion mean =
        isOfStations()
            ? Criteria.targets(
                inputs.domain(), SiteErrors.values(dates.history().readings().places()))
            : (ErrorCriterion) own.get();
    return dates.misclassification(mean, inputs.spec().threshold().orElseThrow());
  }

  /**
   * Tells whether a threshold is about the stations' own readings, as it is where a history's plan
   * only closes stations and names no ground. Stations in a cluster cover no ground, but catch
   * peaks.
   */
  public boolean isOfStations() {
    StudySpec spec = inputs.spec();
    return inputs.history().isPresent()
        && spec.threshold().isPresent()
        && spec.optimize()
            .filter(goal -> !goal.placesSites() && (goal.closesStations() || goal.add().isEmpty()))
            .isPresent()
        && spec.domain().filter(DomainSpec::isAroundStations).isPresent()
        && spec.targets().isEmpty()
        && spec.weight().isEmpty()
        && spec.zones().isEmpty();
  }

  /** Returns the same as it would be for a map, without a threshold. */
  public Criterion withoutThreshold() {
    return own.get();
  }

  private Criterion build() {
    return fixed(name);
  }

  /** Returns the study's criterion or another by its name, with the study's weights and scale. */
  Criterion named(String criterion) {
    return criterion.equals(name()) ? fixed() : fixed(criterion);
  }

  /** The error at one target: MSPE, unless parameters are estimated. */
  ErrorMeasure measure() {
    StudySpec spec = inputs.spec();
    return spec.estimated()
        .map(names -> names.toArray(String[]::new))
        .map(
            names ->
                spec.boundary().orElse(true) ? Amse.estimating(names) : Amse.ignoringBounds(names))
        .orElse(ErrorMeasure.mspe());
  }

  private Criterion fixed(String criterion) {
    StudySpec spec = inputs.spec();

    Criterion plain = spec.at(StudySpec::criterion).build(() -> plain(criterion));
    TargetWeights weights = new TargetWeights(inputs);
    if (!(plain instanceof ErrorCriterion error)) {
      if (spec.estimated().isPresent()) {
        inputs.run().warn("`estimated` does not apply to the criterion '" + criterion + "'");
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
    ErrorCriterion errors = spec.estimated().isPresent() ? error.using(measure()) : error;
    errors = spec.interpolating() ? errors.interpolating() : errors;
    // Beside another criterion, the largest error is reported as it is.
    boolean weighed =
        criterion.equals(name) || (criterion.equals("imspe") && spec.targets().isEmpty());
    ErrorCriterion counted = weighed ? weights.on(errors) : errors;
    return summed(
        criterion,
        field.flatMap(KrigedField::criterionFactor).map(counted::scaled).orElse(counted));
  }

  private Criterion plain(String criterion) {
    return switch (criterion) {
      case "imspe" -> Criteria.imspe(mapped());
      case "smspe" -> Criteria.smspe(mapped());
      case "targets" -> Criteria.targets(inputs.domain(), inputs.targets());
      case "quantile" -> plain(inputs.spec().targets().isEmpty() ? "imspe" : "targets");
      case "entropy" -> Criteria.entropy(searched());
      case "d-trend" -> Criteria.dTrend(searched());
      case "d-covariance" -> {
        List<String> names =
            inputs.spec().criterion().flatMap(CriterionSpec::dCovariance).orElseThrow();
        yield Information.dCovariance(searched(), names.toArray(String[]::new));
      }
      default -> Objects.requireNonNull(added.get(criterion)).on(inputs.domain());
    };
  }

  private Criterion summed(String criterion, ErrorCriterion errors) {
    StudySpec spec = inputs.spec();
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
    Domain domain = inputs.domain();
    if (inputs.covariates().areUsedBy(0)) {
      Site any = domain.quadrature(1, List.of()).nodes().get(0);
      inputs.spec().at(StudySpec::domain).build(() -> inputs.covariates().fromDomain(any, 0));
    }
    return domain;
  }

  /** A criterion of the sites alone needs a domain only to place them. */
  private Domain searched() {
    return inputs.ground().domain().isPresent()
        ? inputs.domain()
        : Domain.points(
            inputs.someDesigns().stream().flatMap(design -> design.sites().stream()).toList());
  }

  /**
   * Returns the expected share of the ground, or of the readings, on the wrong side of the
   * threshold.
   */
  private Criterion misclassification() {
    double threshold = inputs.spec().threshold().orElseThrow();
    KrigedField known = field.orElseThrow();
    Design today = known.map().data().design();
    ErrorCriterion mean = (ErrorCriterion) own.get();
    Criterion criterion =
        known instanceof HistoryField dates
            ? misclassification(dates)
            : Criteria.misclassification(
                mean, today, known.margins(threshold, mean.isInterpolating()));
    Optional<String> outside = inputs.measured().outside(threshold);
    if (outside.isPresent()) {
      // A history's stations are never in doubt while they are open.
      Design judged =
          known instanceof HistoryField ? Design.of(today.sites().subList(0, 1)) : today;
      // Among several quantities, a limit that none comes near is usual.
      if (!inputs.isOneOfSeveral()
          && criterion.score(known.model(), judged, inputs.run().solvers()).value() < SETTLED) {
        throw inputs
            .spec()
            .at(StudySpec::threshold)
            .error(
                outside.get() + ", and no place is in doubt; check its unit, or plan without it");
      }
      inputs.run().warn(outside.get() + ", so the plan rests on the model's tails; check its unit");
    }
    return criterion;
  }
}
