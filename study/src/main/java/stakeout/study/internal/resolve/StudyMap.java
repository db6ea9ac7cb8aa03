package stakeout.study.internal.resolve;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import stakeout.bayes.Transform;
import stakeout.bayes.internal.select.FieldMap;
import stakeout.bayes.internal.select.ModelChoice;
import stakeout.core.CoordinateSystem;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.ErrorCriterion;
import stakeout.core.Functional;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Quadrature;
import stakeout.core.Site;
import stakeout.core.SiteFunction;
import stakeout.core.internal.Checks;
import stakeout.core.internal.criteria.SiteErrors;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.ground.InputSpace;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.StudySpec;

/** The map that a study's data give, and what it means for the errors of any design. */
public final class StudyMap {
  private static final int NODES_FOR_A_MEAN = 512;

  /** With less of the ground than this in doubt, a threshold outside the data asks nothing. */
  private static final double SETTLED = 1e-6;

  private final ResolvedStudy study;
  private final Supplier<FieldMap> field = Suppliers.memoize(this::build);

  StudyMap(ResolvedStudy study) {
    this.study = study;
  }

  private boolean maySpread() {
    ModelSpec spec = study.spec().model();
    return spec.spread()
        .map(spread -> spread == ModelSpec.Spread.LOCAL)
        .orElse(
            spec.isChosen()
                && study.history().isEmpty()
                && !(study.ground() instanceof InputSpace));
  }

  private FieldMap build() {
    Model model = study.model();
    if (study.history().isPresent()) {
      return study.history().get().map(model);
    }
    Measurements measured = study.fitting().measurements();
    Optional<ModelChoice> choice = study.fitting().chosen().map(ChosenModel::choice);
    Data data = study.scale().further().apply(measured.data(model));
    Ground ground = study.ground();
    FieldMap.Spreading spreading =
        !maySpread() || ground.dimension() > 3
            ? FieldMap.Spreading.NONE
            : new FieldMap.Spreading(
                choice.map(ModelChoice::allowance).orElse(1.0),
                Optional.of(ground.dimension() == 2 ? ground.system() : CoordinateSystem.PLANAR),
                study.spec().model().covariates().stream()
                    .map(covariate -> study.covariates().values(covariate.name()))
                    .toList());
    return new FieldMap(model, data, study.scale().whole(), spreading, study.run().solvers());
  }

  public FieldMap field() {
    return field.get();
  }

  public boolean hasLocalSpread() {
    return maySpread() && field().stationSpreads().isPresent();
  }

  /** Returns the factor from a kriging variance to the study's squared error, unless it is 1. */
  public Optional<SiteFunction> scale() {
    if (study.scale().further() != Transform.NONE) {
      return Optional.of(field()::scales);
    }
    return hasLocalSpread() ? Optional.of(field()::spreads) : Optional.empty();
  }

  /** Returns a criterion on the kriging variance as one on the study's error. */
  ErrorCriterion scaled(ErrorCriterion criterion) {
    return scale().map(criterion::scaled).orElse(criterion);
  }

  /** Returns the study's error at any target, for pictures and predictions. */
  public double[] scaled(List<? extends Functional> targets, double[] variances) {
    return scale()
        .map(scale -> MathArrays.ebeMultiply(variances, scale.at(places(targets))))
        .orElse(variances);
  }

  /** Returns the predictions in the study's units, from those on the model's scale. */
  public double[] means(List<? extends Functional> targets, double[] levels) {
    return study.scale().further() == Transform.NONE
        ? floored(targets, levels)
        : field().at(places(targets), true).stream().mapToDouble(e -> e.value().mean()).toArray();
  }

  /** A chosen model knows that rain, say, is never negative. A stated one is taken at its word. */
  private double[] floored(List<? extends Functional> targets, double[] levels) {
    if (!study.spec().model().isChosen() || study.scale().isLogged()) {
      return levels;
    }
    return IntStream.range(0, levels.length)
        .mapToDouble(
            t ->
                targets.get(t) instanceof Observation point && point.isValue()
                    ? Math.max(field().least(), levels[t])
                    : levels[t])
        .toArray();
  }

  private static List<Site> places(List<? extends Functional> targets) {
    List<Site> sites = new ArrayList<>();
    for (Functional target : targets) {
      if (!(target instanceof Observation point && point.isValue())) {
        throw new InputException(
            "a slope or an average has no error under a transform or a local spread; set"
                + " `transform: none` and `spread: even` in the model");
      }
      sites.add(point.site());
    }
    return sites;
  }

  /** Returns the mean squared error that the nugget alone causes, which no network removes. */
  public double floor(ErrorCriterion mean) {
    if (mean.isInterpolating()) {
      return 0;
    }
    double nugget = study.model().nugget(0);
    if (mean.isPlain()) {
      return nugget;
    }
    Quadrature rule = mean.domain().quadrature(NODES_FOR_A_MEAN, List.of());
    return nugget * StatUtils.sum(mean.weigh(SiteErrors.values(rule.nodes()), rule.weights()));
  }

  /** Returns the threshold on the model's scale, which may be below all of it. */
  public Optional<Double> limit() {
    Transform transform = study.scale().whole();
    return study
        .spec()
        .threshold()
        .map(v -> transform.admits(v) ? transform.apply(v) : Double.NEGATIVE_INFINITY);
  }

  /** Returns the expected share of the ground on the wrong side of the threshold. */
  Criterion misclassification(ErrorCriterion mean) {
    double limit = limit().orElseThrow();
    Design today = field().data().design();
    Criterion criterion =
        Criteria.misclassification(
            mean,
            today,
            sites ->
                field().at(sites, mean.isInterpolating()).stream()
                    .mapToDouble(e -> e.margin(limit))
                    .toArray());
    double[] values = study.fitting().measurements().data(1).values();
    Transform read = study.scale().isLogged() ? Transform.LOG : Transform.NONE;
    double least = read.invert(StatUtils.min(values));
    double most = read.invert(StatUtils.max(values));
    double threshold = study.spec().threshold().orElseThrow();
    if (threshold < least || threshold > most) {
      Source at = study.spec().at(StudySpec::threshold);
      String outside =
          "the threshold %s is %s all the measured values, which run from %s to %s"
              .formatted(
                  Checks.show(threshold),
                  threshold < least ? "below" : "above",
                  Checks.show(least),
                  Checks.show(most));
      if (criterion.score(study.model(), today, study.run().solvers()).value() < SETTLED) {
        throw at.error(outside + ", and no place is in doubt; check its unit, or plan without it");
      }
      study.run().warn(outside + ", so the plan rests on the model's tails; check its unit");
    }
    return criterion;
  }
}
