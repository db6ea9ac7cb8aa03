package stakeout.designs.internal.objective;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import stakeout.core.Criterion;
import stakeout.core.Derivative;
import stakeout.core.Domain;
import stakeout.core.Functional;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Prior;
import stakeout.core.Quadrature;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.internal.Primary;
import stakeout.core.internal.algebra.LinearAlgebra;
import stakeout.core.internal.blup.KrigingSystem;
import stakeout.core.internal.criteria.MovableError;
import stakeout.core.internal.criteria.SeparableMean;
import stakeout.core.internal.criteria.SiteErrors;
import stakeout.core.internal.criteria.Targets;
import stakeout.core.internal.domain.Box;
import stakeout.core.internal.trend.TrendBasis;

/** Chooses the objective that stands in for a criterion, for designs like a given one. */
public final class Objectives {
  private final Model model;
  private final Criterion criterion;
  private final Solvers solvers;
  private final List<Observation> sample;
  private final int sites;

  /** The observations that are conditioned on once, or none where that would not pay. */
  private final List<Observation> settled;

  private final Domain domain;
  private final LinearAlgebra algebra;
  private final Map<Integer, Quadrature> rules = new ConcurrentHashMap<>();
  private final Map<Integer, Goal> goals = new ConcurrentHashMap<>();

  /** The sample's first {@code fixed} observations are the first of every design. */
  public Objectives(
      Model model, Criterion criterion, Solvers solvers, List<Observation> sample, int fixed) {
    this.model = model;
    this.criterion = criterion;
    this.solvers = solvers;
    this.sample = sample;
    this.sites = Primary.sites(sample).size();
    this.domain = criterion.domain();
    // A search takes some thousands of evaluations, each on some tens of targets a site.
    this.algebra = LinearAlgebra.forWork((isLine() ? 2e4 : 4e5) * Math.pow(sample.size(), 3));
    this.settled = settles(sample.subList(0, fixed)) ? sample.subList(0, fixed) : List.of();
  }

  private boolean settles(List<Observation> fixed) {
    Goal goal = goal(new Resolution(0, 0, 3, 1));
    if (fixed.size() < Math.max(30, sample.size() / 2)
        || fixed.size() == sample.size()
        || !goal.isMspe()
        || goal.isMaximum()
        || isLine()) {
      return false;
    }
    try {
      new TrendBasis(model, sample).design(fixed);
      return true;
    } catch (InputException trendNeedsTheNewSites) {
      return false;
    }
  }

  public Goal goal(Resolution resolution) {
    return goals.computeIfAbsent(
        resolution.scenarios(), count -> Goal.of(model, criterion, sites, count));
  }

  public LinearAlgebra algebra() {
    return algebra;
  }

  public Quadrature rule(Resolution resolution) {
    // New sites go to the wide gaps between the settled ones, which a sparser rule resolves.
    int moving = sites - sites * settled.size() / sample.size();
    int count =
        settled.isEmpty()
            ? resolution.nodes(sites)
            : Math.max(resolution.nodes(moving), 16 * sites);
    return rules.computeIfAbsent(count, nodes -> Thinning.rule(domain, nodes));
  }

  /** Targets with weights that sum to 1. */
  public record Weighted(List<? extends Functional> targets, double[] weights) {
    public static Weighted of(Quadrature rule) {
      return new Weighted(SiteErrors.values(rule.nodes()), rule.weights());
    }

    public static Weighted equally(List<? extends Functional> targets) {
      double[] weights = new double[targets.size()];
      Arrays.fill(weights, 1.0 / weights.length);
      return new Weighted(targets, weights);
    }
  }

  /** Returns the targets of a mean: the listed ones, or a rule's nodes. */
  public Weighted weighted(Resolution resolution) {
    List<Functional> listed = goal(resolution).targets();
    return listed.isEmpty() ? Weighted.of(rule(resolution)) : Weighted.equally(listed);
  }

  public List<Site> places(Resolution resolution) {
    return Thinning.places(domain, resolution.nodes(sites));
  }

  public Objective at(Resolution resolution) {
    Goal goal = goal(resolution);
    List<Site> places = goal.isMaximum() && !isLine() ? places(resolution) : List.of();
    List<Objective> parts =
        goal.scenarios().stream()
            .map(scenario -> single(goal, scenario.model(), resolution, places))
            .toList();
    double[] weights = goal.scenarios().stream().mapToDouble(Prior.Scenario::weight).toArray();
    return parts.size() == 1 && weights[0] == 1
        ? parts.get(0)
        : new Blend(parts, weights, goal.worst() ? 10 * resolution.power() : 1);
  }

  private Objective single(Goal goal, Model scenario, Resolution resolution, List<Site> places) {
    if (goal.differentiable().isEmpty()) {
      return new Scored(scenario, goal.base(), solvers);
    }
    Errors errors =
        new Errors(scenario, (MovableError.Source) goal.differentiable().get().measure(), algebra);
    if (!goal.targets().isEmpty() || !settled.isEmpty()) {
      return mean(errors, resolution);
    }
    if (goal.isMaximum()) {
      return isLine()
          ? SoftMaximum.alongLine(errors, domain, resolution.power())
          : new SoftMaximum(
              errors,
              domain,
              errors.targets(SiteErrors.values(places), sample.size()),
              resolution.power());
    }
    if (isLine()) {
      return WeightedMean.alongLine(
          errors, domain, Math.max(8, resolution.leastNodes() / 128), lineOrder(resolution));
    }
    if (separates(goal, scenario)) {
      return (observations, gradient) -> {
        SeparableMean mean = separable(scenario, observations, resolution);
        if (gradient != null) {
          mean.addGradient(gradient);
        }
        return mean.value();
      };
    }
    return mean(errors, resolution);
  }

  private Objective mean(Errors errors, Resolution resolution) {
    Weighted weighted = weighted(resolution);
    Targets targets = errors.targets(weighted.targets(), sample.size());
    if (resolution.blurred()
        && isRough(errors.model())
        && goal(resolution).targets().isEmpty()
        && domain.dimension() <= 3) {
      targets = targets.blurred(Thinning.spread(domain, rule(resolution).nodes()));
    }
    if (settled.isEmpty()) {
      return new WeightedMean(errors, targets, weighted.weights());
    }
    KrigingSystem system =
        new KrigingSystem(errors.model(), settled, new TrendBasis(errors.model(), sample), algebra);
    return new ConditionedMean(system, targets, weighted.weights());
  }

  /** A smooth field has no cusp to round off, and its small errors would feel the blur. */
  private static boolean isRough(Model model) {
    return model.covariance().terms().stream()
        .noneMatch(term -> term.kernel().allows(Derivative.along(0)));
  }

  private static int lineOrder(Resolution resolution) {
    return Math.min(12, 4 + resolution.nodesASite() / 8);
  }

  /** Tells whether one-dimensional integrals serve, with digits to spare for a better design. */
  private boolean separates(Goal goal, Model scenario) {
    if (!goal.isMspe()
        || goal.isMaximum()
        || !goal.targets().isEmpty()
        || !SeparableMean.applies(scenario, domain, sample)) {
      return false;
    }
    try {
      SeparableMean mean = separable(scenario, sample, new Resolution(0, 0, 1, 1));
      return mean.roundOff() < 1e-6 * mean.value();
    } catch (NumericalException | InputException unusable) {
      return false;
    }
  }

  private SeparableMean separable(
      Model scenario, List<Observation> observations, Resolution resolution) {
    boolean smooth =
        scenario.kernel().orElseThrow().factors(domain.dimension()).stream()
            .allMatch(factor -> factor.allows(Derivative.along(0)));
    double panels = resolution.nodesASite() >= 64 ? 3 : 1.5;
    // Sites in few dimensions lie closer than the range, and the error varies on their spacing.
    panels *= Math.max(1, Math.pow(sites, 1.0 / domain.dimension()) / 4);
    return new SeparableMean(
        new KrigingSystem(scenario, observations, algebra),
        SeparableMean.rules(
            scenario,
            domain,
            smooth ? List.of() : Errors.sites(observations),
            panels,
            smooth ? 5 : 2));
  }

  /** Returns the rough cost of one evaluation with its gradient, in nanoseconds of one core. */
  public double cost(Resolution resolution) {
    Goal goal = goal(resolution);
    double size = sample.size();
    int dimension = domain.dimension();
    double pair =
        3
            * (dimension + 1)
            * model.covariance().terms().size()
            * (sample.stream().allMatch(Observation::isValue) ? 1 : 30);
    double targets = size;
    if (!goal.targets().isEmpty()) {
      targets += goal.targets().stream().mapToInt(target -> target.atoms(null).size()).sum();
    } else if (isLine()) {
      targets += (goal.isMaximum() ? 60 : lineOrder(resolution)) * (size + 16);
    } else {
      targets +=
          settled.isEmpty() && separates(goal, goal.scenarios().get(0).model())
              ? size + 40
              : rule(resolution).nodes().size();
    }
    double one = 3e4 + targets * (60 + (size - settled.size()) * (pair + size / 9));
    double measure =
        goal.isMspe() ? 1 : goal.differentiable().isPresent() ? 4 : 8 * size * dimension;
    return goal.scenarios().size() * measure * one;
  }

  private boolean isLine() {
    return domain instanceof Box && domain.dimension() == 1;
  }
}
