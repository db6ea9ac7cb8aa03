package stakeout.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import stakeout.core.internal.Grid;
import stakeout.core.internal.criteria.Integral;
import stakeout.core.internal.criteria.TargetWeight;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.core.internal.shared.blup.KernelTrait;
import stakeout.core.internal.shared.blup.KrigingPredictor;
import stakeout.core.internal.shared.criteria.Estimate;
import stakeout.core.internal.shared.criteria.SeparableMean;
import stakeout.core.internal.shared.criteria.SiteErrors;
import stakeout.core.internal.shared.criteria.Supremum;
import stakeout.core.internal.shared.criteria.WeightedTargets;
import stakeout.core.internal.shared.domain.Box;

/**
 * A summary of an error measure, over a domain or over listed targets. With importance w and scale
 * s, a mean is Σ w·s·error ÷ Σ w. Each method that changes it returns a copy.
 */
public final class ErrorCriterion implements Criterion {
  /** Errors are differences of numbers near the variance, so they carry round-off of this share. */
  private static final double ROUND_OFF = 4e-15;

  /** Past this many sites one rule is fine enough, and refining it would take minutes. */
  private static final int MOST_TO_REFINE = 250;

  private record Weights(TargetWeight importance, TargetWeight scale) {
    static final Weights NONE = new Weights(TargetWeight.ONE, TargetWeight.ONE);
  }

  private final Domain domain;
  private final Summary summary;
  private final List<Functional> targets;
  private final ErrorMeasure measure;
  private final Weights weights;
  private final int variable;
  private final boolean interpolating;

  ErrorCriterion(Domain domain, Summary summary, List<Functional> targets, ErrorMeasure measure) {
    this(domain, summary, targets, measure, Weights.NONE, 0, false);
  }

  private ErrorCriterion(
      Domain domain,
      Summary summary,
      List<Functional> targets,
      ErrorMeasure measure,
      Weights weights,
      int variable,
      boolean interpolating) {
    if (interpolating && !measure.equals(ErrorMeasure.mspe())) {
      throw new InputException(
          "with `estimated`, a target at a station's place cannot stand for that station; drop one"
              + " of the two");
    }
    if (summary == Summary.MAXIMUM && !weights.importance.equals(TargetWeight.ONE)) {
      throw new InputException(
          "weights belong to a mean, and smspe is a maximum; use `imspe`, or drop the weights");
    }
    this.domain = domain;
    this.summary = summary;
    this.targets = targets;
    this.measure = measure;
    this.weights = weights;
    this.variable = variable;
    this.interpolating = interpolating;
  }

  /** Returns this criterion on another error measure, such as AMSE. */
  public ErrorCriterion using(ErrorMeasure other) {
    return new ErrorCriterion(domain, summary, targets, other, weights, variable, interpolating);
  }

  /** Gives each listed target, or each point of a finite domain, an importance of 0 or more. */
  public ErrorCriterion weighted(double[] importance) {
    if (targets.isEmpty() && !domain.isFinite()) {
      throw new InputException(
          "listed weights need listed targets; for a region, give a function of place");
    }
    List<? extends Functional> listed =
        targets.isEmpty() ? SiteErrors.values(domain.quadrature(0, List.of()).nodes()) : targets;
    return with(weights.importance.times(TargetWeight.listed(listed, importance)), weights.scale);
  }

  /** Multiplies each target's importance by a function of its place, such as people. */
  public ErrorCriterion weighted(SiteFunction importance) {
    return with(weights.importance.times(TargetWeight.byPlace(importance)), weights.scale);
  }

  /** Multiplies each target's error by a function of its place, such as the local spread. */
  public ErrorCriterion scaled(SiteFunction scale) {
    return with(weights.importance, weights.scale.times(TargetWeight.byPlace(scale)));
  }

  ErrorCriterion unscaled() {
    return with(weights.importance, TargetWeight.ONE);
  }

  private ErrorCriterion with(TargetWeight importance, TargetWeight scale) {
    return new ErrorCriterion(
        domain, summary, targets, measure, new Weights(importance, scale), variable, interpolating);
  }

  /**
   * Takes a target at a site's place to be that site, so that measuring it removes its nugget too.
   * That changes nothing for a mean over a continuous domain.
   */
  public ErrorCriterion interpolating() {
    boolean listed = domain.isFinite() || !targets.isEmpty();
    return new ErrorCriterion(domain, summary, targets, measure, weights, variable, listed);
  }

  ErrorCriterion ofVariable(int other) {
    List<Functional> moved = targets.stream().map(t -> ofVariable(t, other)).toList();
    return new ErrorCriterion(domain, summary, moved, measure, weights, other, interpolating);
  }

  private static Functional ofVariable(Functional target, int other) {
    if (!(target instanceof Observation point) || point.variable() > 0) {
      throw new InputException(
          "`variables` needs targets at points that name no variable; change the targets, or drop"
              + " it");
    }
    return point.ofVariable(other);
  }

  /** Returns whether the errors' mean or their maximum counts. */
  public Summary summary() {
    return summary;
  }

  /** Returns the listed targets, or an empty list when the whole domain counts. */
  public List<Functional> targets() {
    return targets;
  }

  /** Returns the error at one target. */
  public ErrorMeasure measure() {
    return measure;
  }

  /** Returns the variable whose errors over the domain count. The primary one is 0. */
  public int variable() {
    return variable;
  }

  /** Tells whether a target at a site's place is that site. */
  public boolean isInterpolating() {
    return interpolating;
  }

  /** Tells whether this is of the primary variable, with no weights and no interpolation. */
  public boolean isPlain() {
    return weights.equals(Weights.NONE) && variable == 0 && !interpolating;
  }

  /** Returns the scale on each target's error, which is 1 unless {@link #scaled}. */
  public double[] scale(List<? extends Functional> at) {
    return weights.scale.of(at);
  }

  /** Returns the factors on the errors of targets that stand for these shares of the domain. */
  public double[] weigh(List<? extends Functional> at, double[] shares) {
    if (weights.equals(Weights.NONE)) {
      return shares;
    }
    double[] factors = Vectors.product(weights.importance.of(at), shares);
    double total = Arrays.stream(factors).sum();
    if (!(total > 0)) {
      throw new InputException("every target has the weight 0; give at least one a weight above 0");
    }
    return Vectors.product(Vectors.scale(factors, 1 / total), scale(at));
  }

  /** Returns the errors that a design leaves, before any weights. */
  public ErrorSurface surface(Model model, Design design, Solvers solvers) {
    if (design.dimension() != domain.dimension()) {
      throw new InputException(
          "the design '%s' has %s coordinates a site, but the domain has %s; make them agree"
              .formatted(design.name(), design.dimension(), domain.dimension()));
    }
    return interpolating
        ? solvers.predictor(model, design).interpolating()
        : measure.surface(model, design, solvers);
  }

  @Override
  public String name() {
    if (!targets.isEmpty()) {
      return "targets";
    }
    return summary == Summary.MEAN ? "imspe" : "smspe";
  }

  @Override
  public Domain domain() {
    return domain;
  }

  @Override
  public Score score(Model model, Design design, Solvers solvers) {
    ErrorSurface surface = surface(model, design, solvers);
    OptionalDouble exact =
        targets.isEmpty() && isPlain() ? surface.exact(summary, domain) : OptionalDouble.empty();
    if (exact.isPresent()) {
      return new Score(exact.getAsDouble(), 0, surface.solver(), surface.warnings());
    }
    double roundOff = ROUND_OFF * typicalVariance(model, design);
    Estimate estimate = summarise(model, surface, design, roundOff, solvers);
    List<String> warnings = new ArrayList<>(surface.warnings());
    if (summary == Summary.MAXIMUM && !Supremum.isThorough(domain)) {
      warnings.add(
          "in %s dimensions not every corner can be tried, so the smspe of '%s' is only a lower bound"
              .formatted(domain.dimension(), design.name()));
    }
    if (estimate.value() > 0
        && estimate.value() < 1e4 * roundOff
        && weights.scale.equals(TargetWeight.ONE)) {
      warnings.add(
          "the %s of '%s' is close to round-off (%s), so only its leading digits count; `noise` would make it meaningful"
              .formatted(name(), design.name(), Checks.rough(roundOff)));
    }
    return new Score(estimate.value(), estimate.error() + roundOff, surface.solver(), warnings);
  }

  private Estimate summarise(
      Model model, ErrorSurface surface, Design design, double roundOff, Solvers solvers) {
    if (!targets.isEmpty() && isPlain()) {
      return new Estimate(Arrays.stream(surface.errors(targets)).average().orElseThrow(), 0);
    }
    if (summary == Summary.MEAN
        && isPlain()
        && surface instanceof KrigingPredictor dense
        && dense.isExact()) {
      Optional<Estimate> separated = SeparableMean.score(dense.system(), domain);
      if (separated.isPresent()) {
        return separated.get();
      }
    }
    SiteErrors errors =
        sites -> {
          List<Observation> at = SiteErrors.values(sites, variable);
          return Vectors.product(surface.errors(at), scale(at));
        };
    List<Site> kinks = Grid.kinks(design);
    if (summary == Summary.MAXIMUM) {
      return Supremum.of(errors, domain, kinks);
    }
    boolean dear =
        kinks.size() > MOST_TO_REFINE
            || KernelTrait.COSTLY.isOf(model)
            || KernelTrait.READS_SITES.isOf(model);
    boolean large = dear && !(domain instanceof Box);
    return targets.isEmpty() && weights.equals(Weights.NONE) && !large
        ? Integral.mean(errors, domain, design, roundOff, solvers)
        : Integral.byOneRule(this, kinks, surface, WeightedTargets::sum);
  }

  private double typicalVariance(Model model, Design design) {
    double[] corner = Vectors.of(domain.dimension(), domain::upper);
    // A bare corner has no covariates.
    Observation value =
        KernelTrait.READS_SITES.isOf(model) && !design.isContinuous()
            ? Observation.at(design.sites().get(0))
            : Observation.at(domain.nearest(corner));
    return Gram.entry(model.covariance().terms(), value, value) + model.nugget(0);
  }
}
