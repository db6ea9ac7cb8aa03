package stakeout.designs.internal.gains;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.ErrorCriterion;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Prior;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.core.internal.shared.criteria.ErrorFunction;
import stakeout.core.internal.shared.criteria.OverScenarios;
import stakeout.core.internal.shared.criteria.WeightedTargets;
import stakeout.designs.internal.objective.CoarseRules;
import stakeout.designs.internal.objective.Partition;
import stakeout.designs.internal.objective.Recipe;
import stakeout.designs.internal.objective.ScenarioSet;
import stakeout.designs.internal.problem.CoarseScore;
import stakeout.designs.internal.problem.Item;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.SearchMethod;

/** The targets and the scenarios that one quantity is judged on, and the gains that follow. */
final class FieldTargets {

  /** Listed targets are used as they are up to this many. */
  private static final int MAX_EXACT = 4500;

  private static final int LEAST_TARGETS = 2500;
  private static final int TARGETS_A_SITE = 10;
  private static final int SCORED_SCENARIOS = 16;
  private static final double MAX_SCORED_ENTRIES = 5e6;

  /** A target is left out if its loss today is below this share of the mean. */
  private static final double SMALL_STAKE = 0.01;

  private final Problem problem;
  private final Recipe recipe;
  private final int sites;
  private final @Nullable SiteTree stations;
  private final WeightedTargets targets;
  private final double[] spread;
  private final boolean sharing;
  private final @Nullable Tiling tiling;
  private final Map<Model, GainTable.Aim> aims = new HashMap<>();

  /**
   * Returns the targets of the criterion's own score, if a table of this many items can hold them.
   */
  static FieldTargets asScored(Problem problem, int items, int quantities) {
    Domain domain = problem.domain();
    int count =
        domain.isFinite()
            ? domain.quadrature(0, List.of()).nodes().size()
            : WeightedTargets.nodesFor(problem.today().size() + problem.newSites());
    return new FieldTargets(
        problem,
        !SearchMethod.hasNeighbourhoods(problem)
            && (double) items * count * (problem.criterion() instanceof OverScenarios ? 4 : 1)
                <= MAX_SCORED_ENTRIES / quantities,
        quantities);
  }

  /** The more quantities share the memory, the fewer targets each has. */
  FieldTargets(Problem problem, boolean asScored, int quantities) {
    this.problem = problem;
    Domain domain = problem.domain();
    List<Observation> today = problem.today();
    this.sites = today.size() + problem.newSites();
    this.recipe = problem.recipe();
    ErrorCriterion errors = recipe.errors();
    boolean local = SearchMethod.hasNeighbourhoods(problem);
    boolean coarse = problem.request().coarseNodes > 0;
    this.stations = local ? new SiteTree(domain, WeightedTargets.sites(today)) : null;
    WeightedTargets all =
        coarse
            ? CoarseScore.targets(problem)
            : WeightedTargets.of(
                errors, () -> domain.quadrature(WeightedTargets.nodesFor(sites), List.of()));
    WeightedTargets fine = asScored ? Partition.weighty(all) : atStake(problem, all);
    boolean listed = domain.isFinite() || !errors.targets().isEmpty();
    int count = fine.weights().length;
    boolean exact =
        asScored
            || !errors.targets().isEmpty()
            || (listed && count <= Math.max(MAX_EXACT, local ? 4 * sites : 0));
    WeightedTargets used = fine;
    if (!exact) {
      int alone = Math.max(LEAST_TARGETS, Math.min(2 * MAX_EXACT, TARGETS_A_SITE * sites));
      int most = (int) Math.min(alone, alone / Math.sqrt(quantities / 2.0));
      used =
          local
              ? Partition.merged(
                  domain, fine, count, finerThan(WeightedTargets.sites(fine.targets()), 0.25))
              : Partition.merged(domain, fine, most);
    }
    this.targets = byPlace(domain, used);
    this.sharing = errors.isInterpolating() && (exact || targets.weights().length == count);
    // A cusp would draw sites onto the nodes of a rule.
    boolean cells =
        !exact
            && !sharing
            && domain.dimension() <= 3
            && domain.allowsFreeMoves()
            && CoarseRules.isRough(problem.model());
    this.spread =
        cells
            ? Arrays.stream(CoarseRules.spread(domain, WeightedTargets.sites(targets.targets())))
                .map(s -> 0.7 * s)
                .toArray()
            : new double[0];
    this.tiling =
        local ? new Tiling(domain, WeightedTargets.sites(targets.targets()), coarse) : null;
  }

  /** Leaves out the targets at which new sites have next to nothing to gain. */
  private static WeightedTargets atStake(Problem problem, WeightedTargets all) {
    WeightedTargets weighty = Partition.weighty(all);
    Recipe recipe = problem.recipe();
    Optional<ErrorFunction.Loss> loss =
        recipe.losses().orElseThrow().of(problem.model(), problem.solvers(), weighty);
    if (loss.isEmpty() || problem.closing() > 0 || !problem.canCondition(problem.today())) {
      return weighty;
    }
    double[] stakes =
        recipe
            .errors()
            .surface(problem.model(), Design.observing(problem.today()), problem.solvers())
            .errors(weighty.targets());
    Arrays.setAll(stakes, t -> loss.get().at(t, stakes[t]));
    double least = SMALL_STAKE * Arrays.stream(stakes).average().orElseThrow();
    return weighty.select(Indices.where(stakes.length, t -> stakes[t] >= least));
  }

  private static WeightedTargets byPlace(Domain domain, WeightedTargets all) {
    if (!all.targets().stream().allMatch(Observation.class::isInstance)) {
      return all;
    }
    int[] order = new SiteTree(domain, WeightedTargets.sites(all.targets())).order();
    return all.select(order);
  }

  /**
   * Cuts groups down to a share of the stations' spacing there, or in a wide gap, of the spacing
   * that the new sites could have.
   */
  Partition.Urgency finerThan(List<Site> places, double share) {
    Domain domain = problem.domain();

    double widest =
        Math.pow(
            SearchTargets.size(domain) / Math.max(200, 8 * problem.newSites()),
            1.0 / domain.dimension());
    SiteTree around = Objects.requireNonNull(stations);
    return (members, extent) ->
        extent
            - share
                * (extent > share * widest
                    ? widest
                    : Math.min(widest, around.reach(places.get(members[members.length / 2]), 4)));
  }

  boolean isLocal() {
    return tiling != null;
  }

  /** Tells whether each target's loss is its weight times its error, which makes steps cheap. */
  boolean isLinear() {
    return aims.values().stream().allMatch(aim -> aim.loss().isEmpty());
  }

  int targetCount() {
    return targets.weights().length;
  }

  /** A posterior narrows as the stations grow, and each scenario costs more. */
  int scenariosToPolish() {
    return sites <= 150 ? 6 : sites <= SearchMethod.MAX_WHOLE ? 3 : 1;
  }

  /** Returns as many scenarios as a score takes, where a table of this many items is small. */
  int scenariosToScore(int items) {
    double affordable = 2 * MAX_SCORED_ENTRIES / ((double) items * targetCount());
    return sites <= 150
        ? (int) Math.max(scenariosToPolish(), Math.min(SCORED_SCENARIOS, affordable))
        : scenariosToPolish();
  }

  /** Returns the rough size of the criterion: that of a field of which nothing is known. */
  double scale() {
    double variance = Gram.targetVariances(problem.model(), targets.targets().subList(0, 1))[0];
    return Arrays.stream(targets.weights()).sum() * (recipe.countsTheNugget() ? variance : 0.1);
  }

  /** Returns the gains of some items, of which the closings come first, from a choice of them. */
  Gains gains(int scenarioCount, List<Observation> fixed, List<Item> items, BitSet chosen) {
    List<Observation> switches = items.stream().map(Item::main).toList();
    int stationCount = (int) items.stream().filter(Item::closes).count();
    boolean[] on = GainTable.inDesign(items, chosen);
    List<Prior.Scenario> scenarios =
        ScenarioSet.of(problem.model(), problem.criterion(), sites, scenarioCount).scenarios();
    List<GainTable.Aim> each =
        scenarios.stream()
            .map(scenario -> aims.computeIfAbsent(scenario.model(), this::aim))
            .toList();
    List<Tile> tiles =
        tiling == null
            ? List.of(Tile.whole(switches.size(), fixed.size(), targetCount()))
            : tiling.of(
                WeightedTargets.sites(fixed), WeightedTargets.sites(switches), stationCount);
    if (tiling == null) {
      Checks.fitsInMemory(
          8.0
              * (scenarios.size() * (double) switches.size() * (targetCount() + 2.0 * sites)
                  + 2.0 * sites * sites),
          "a choice among %s places for %s targets".formatted(switches.size(), targetCount()),
          "list fewer candidates or targets");
    }
    return new TiledGains(scenarios, each, fixed, switches, on, tiles);
  }

  private GainTable.Aim aim(Model model) {
    return new GainTable.Aim(
        targets,
        spread,
        sharing,
        recipe.losses().orElseThrow().of(model, problem.solvers(), targets));
  }
}
