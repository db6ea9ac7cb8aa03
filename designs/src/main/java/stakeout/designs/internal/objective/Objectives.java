package stakeout.designs.internal.objective;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import stakeout.core.Criterion;
import stakeout.core.Domain;
import stakeout.core.ErrorCriterion;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Quadrature;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.Primary;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.criteria.MovableError;
import stakeout.core.internal.shared.criteria.SiteErrors;
import stakeout.core.internal.shared.criteria.WeightedTargets;
import stakeout.core.internal.shared.domain.Box;
import stakeout.core.internal.shared.trend.TrendBasis;

/** Chooses the objective that stands in for a criterion, for designs like a given one. */
public final class Objectives {
  private final Model model;
  private final Criterion criterion;
  final Solvers solvers;
  final List<Observation> sample;
  final int sites;

  /** The observations that are conditioned on once, or none where that would not pay. */
  final List<Observation> settled;

  final Domain domain;
  private final LinearAlgebra algebra;
  private final Map<Integer, Quadrature> rules = new ConcurrentHashMap<>();
  private final Map<Integer, List<Site>> places = new ConcurrentHashMap<>();
  private final Map<List<Integer>, WeightedTargets> merged = new ConcurrentHashMap<>();
  private final Map<Integer, ScenarioSet> scenarioSets = new ConcurrentHashMap<>();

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
    if (fixed.size() < Math.max(30, sample.size() / 2)
        || fixed.size() == sample.size()
        || !recipe().isMeanOfMspe()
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

  public Recipe recipe() {
    return scenarios(new Resolution(0, 0, 3, 1)).recipe();
  }

  public ScenarioSet scenarios(Resolution resolution) {
    return scenarioSets.computeIfAbsent(
        resolution.scenarios(), count -> ScenarioSet.of(model, criterion, sites, count));
  }

  public LinearAlgebra algebra() {
    return algebra;
  }

  public Quadrature rule(Resolution resolution) {
    return rules.computeIfAbsent(nodes(resolution), nodes -> CoarseRules.rule(domain, nodes));
  }

  private int nodes(Resolution resolution) {
    // New sites go to the wide gaps between the settled ones, which a sparser rule resolves.
    int moving = sites - sites * settled.size() / sample.size();
    return settled.isEmpty()
        ? resolution.nodes(sites)
        : Math.max(resolution.nodes(moving), 16 * sites);
  }

  /** Returns the targets of a mean: the listed ones, or a rule's nodes. */
  public WeightedTargets weighted(ErrorCriterion errors, Resolution resolution) {
    if (errors.isPlain() || !errors.targets().isEmpty()) {
      return WeightedTargets.of(errors, () -> rule(resolution));
    }
    // Weights may be known at listed places only, or vary within a node's cell: so weigh, then
    // merge.
    List<Integer> key = List.of(errors.variable(), nodes(resolution));
    WeightedTargets known = merged.get(key);
    if (known == null) {
      int fine = Math.max(WeightedTargets.nodesFor(sites), 2 * nodes(resolution));
      known =
          Partition.merged(
              domain,
              WeightedTargets.of(errors, () -> domain.quadrature(fine, List.of())),
              nodes(resolution));
      merged.put(key, known);
    }
    return known;
  }

  /** Returns the targets of a maximum. */
  List<Observation> places(ErrorCriterion errors, Resolution resolution) {
    return SiteErrors.values(
        places.computeIfAbsent(resolution.nodes(sites), count -> CoarseRules.places(domain, count)),
        errors.variable());
  }

  ErrorEvaluator errors(Model scenario, ErrorCriterion error) {
    return new ErrorEvaluator(
        scenario, (MovableError.Source) error.measure(), error.variable(), algebra);
  }

  public Objective at(Resolution resolution) {
    ScenarioSet set = scenarios(resolution);
    List<Objective> parts =
        set.scenarios().stream()
            .map(scenario -> set.recipe().objective(this, scenario.model(), resolution))
            .toList();
    return parts.size() == 1 && set.weights()[0] == 1
        ? parts.get(0)
        : new Blend(parts, set.weights(), set.worst() ? 10 * resolution.power() : 1);
  }

  /** Returns the rough cost of one evaluation with its gradient, in nanoseconds of one core. */
  public double cost(Resolution resolution) {
    return scenarios(resolution).scenarios().size() * recipe().cost(this, resolution);
  }

  /** Returns the cost of MSPE and its gradient at this many nodes. */
  double cost(double nodes) {
    double size = sample.size();
    double pair = 3.0 * (domain.dimension() + 1) * model.covariance().terms().size();
    pair *= sample.stream().allMatch(Observation::isValue) ? 1 : 30;
    return 3e4 + (size + nodes) * (60 + (size - settled.size()) * (pair + size / 9));
  }

  int nodes(Recipe recipe, Resolution resolution) {
    if (!recipe.targets().isEmpty()) {
      return recipe.targets().stream().mapToInt(target -> target.atoms(null).size()).sum();
    }
    if (isLine() && (recipe.isMaximum() || recipe.errors().isPlain())) {
      return (recipe.isMaximum() ? 60 : resolution.lineOrder()) * (sample.size() + 16);
    }
    int corners =
        recipe.isMaximum() && domain.dimension() > 7
            ? places(recipe.errors(), resolution).size()
            : 0;
    return Math.max(corners, rule(resolution).nodes().size());
  }

  boolean isLine() {
    return domain instanceof Box && domain.dimension() == 1;
  }
}
