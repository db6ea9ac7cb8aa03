package stakeout.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import stakeout.core.internal.Checks;
import stakeout.core.internal.Grid;
import stakeout.core.internal.blup.DensePredictor;
import stakeout.core.internal.blup.Gram;
import stakeout.core.internal.criteria.Estimate;
import stakeout.core.internal.criteria.Integral;
import stakeout.core.internal.criteria.SeparableMean;
import stakeout.core.internal.criteria.SiteErrors;
import stakeout.core.internal.criteria.Supremum;

/** A summary of an error measure, over a domain or over listed targets. */
public final class ErrorCriterion implements Criterion {
  /** Errors are differences of numbers near the variance, so they carry round-off of this share. */
  private static final double ROUND_OFF = 4e-15;

  private final Domain domain;
  private final Summary summary;
  private final List<Functional> targets;
  private final ErrorMeasure measure;

  ErrorCriterion(Domain domain, Summary summary, List<Functional> targets, ErrorMeasure measure) {
    this.domain = domain;
    this.summary = summary;
    this.targets = targets;
    this.measure = measure;
  }

  /** Returns this criterion on another error measure, such as AMSE. */
  public ErrorCriterion using(ErrorMeasure other) {
    return new ErrorCriterion(domain, summary, targets, other);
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
    if (design.dimension() != domain.dimension()) {
      throw new InputException(
          "the design '%s' has %s coordinates a site, but the domain has %s; make them agree"
              .formatted(design.name(), design.dimension(), domain.dimension()));
    }
    ErrorSurface surface = measure.surface(model, design, solvers);
    OptionalDouble exact =
        targets.isEmpty() ? surface.exact(summary, domain) : OptionalDouble.empty();
    if (exact.isPresent()) {
      return new Score(exact.getAsDouble(), 0, surface.solver(), surface.warnings());
    }
    double roundOff = ROUND_OFF * typicalVariance(model);
    Estimate estimate = summarise(surface, design, roundOff);
    List<String> warnings = new ArrayList<>(surface.warnings());
    if (estimate.value() > 0 && estimate.value() < 1e4 * roundOff) {
      warnings.add(
          "the %s of '%s' is close to round-off (%s), so only its leading digits count; `noise` would make it meaningful"
              .formatted(name(), design.name(), Checks.rough(roundOff)));
    }
    return new Score(estimate.value(), estimate.error() + roundOff, surface.solver(), warnings);
  }

  private Estimate summarise(ErrorSurface surface, Design design, double roundOff) {
    if (!targets.isEmpty()) {
      return new Estimate(Arrays.stream(surface.errors(targets)).average().orElseThrow(), 0);
    }
    if (summary == Summary.MEAN && surface instanceof DensePredictor dense) {
      Optional<Estimate> separated = SeparableMean.score(dense.system(), domain);
      if (separated.isPresent()) {
        return separated.get();
      }
    }
    SiteErrors errors = SiteErrors.of(surface);
    List<Site> kinks = Grid.kinks(design);
    return summary == Summary.MEAN
        ? Integral.mean(errors, domain, kinks, roundOff)
        : Supremum.of(errors, domain, kinks);
  }

  private double typicalVariance(Model model) {
    double[] corner = IntStream.range(0, domain.dimension()).mapToDouble(domain::upper).toArray();
    Observation value = Observation.at(domain.nearest(corner));
    return Gram.entry(model.covariance().terms(), value, value) + model.nugget(0);
  }
}
