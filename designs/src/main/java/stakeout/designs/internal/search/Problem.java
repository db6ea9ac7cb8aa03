package stakeout.designs.internal.search;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Criterion;
import stakeout.core.Derivative;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Score;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.internal.Primary;
import stakeout.designs.internal.objective.Objectives;
import stakeout.designs.internal.objective.Recipe;
import stakeout.designs.internal.objective.ScenarioSet;
import stakeout.designs.internal.revise.HurriedRule;
import stakeout.designs.internal.siting.SiteRules;

/**
 * One search, fully specified.
 *
 * @param fixed observations that stay
 * @param kits what each movable station observes
 * @param candidates the only places where stations may stand, or empty for the whole domain
 * @param start sites to start from besides the search's own starts, or empty
 * @param effort the share of the usual work to spend
 */
public record Problem(
    Model model,
    Criterion criterion,
    Solvers solvers,
    List<Observation> fixed,
    List<Function<Site, List<Observation>>> kits,
    List<Site> candidates,
    List<Site> start,
    long seed,
    double effort,
    SearchLimits limits) {
  /** Returns the observations that there are now: the fixed ones, then those that may close. */
  public List<Observation> today() {
    return limits.closable().isEmpty()
        ? fixed
        : Stream.concat(fixed.stream(), limits.closable().stream()).toList();
  }

  public Score score(Design design) {
    return limits.hurriedNodes() > 0
        ? HurriedRule.score(this, design)
        : criterion.score(model, design, solvers);
  }

  public int closing() {
    return limits.closing();
  }

  public Recipe recipe() {
    return ScenarioSet.recipeOf(criterion);
  }

  public boolean isWorstCase() {
    return ScenarioSet.isWorstCase(criterion);
  }

  /**
   * Returns the search for the same new sites, beside these observations and with none to close.
   */
  public Problem keeping(List<Observation> observations) {
    return new Problem(
        model,
        criterion,
        solvers,
        observations,
        kits,
        candidates,
        start,
        seed,
        effort,
        limits.closingNone());
  }

  /** Returns the search for other stations, among other places, from another start. */
  public Problem placing(
      List<Function<Site, List<Observation>>> others,
      List<Site> among,
      List<Site> first,
      double share,
      SiteRules rules) {
    return new Problem(
        model, criterion, solvers, fixed, others, among, first, seed, share, limits.under(rules));
  }

  public Problem withReplicates() {
    return new Problem(
        model,
        criterion,
        solvers,
        fixed,
        kits,
        candidates,
        start,
        seed,
        effort,
        limits.withReplicates());
  }

  /** Returns the test of a place for a new site. The trend must be known there. */
  public Predicate<Site> openness() {
    List<Site> present = Primary.sites(today());
    Set<Site> taken = limits.replicates() ? Set.of() : Set.copyOf(present);
    boolean supplied =
        candidates.isEmpty()
            && model.trend(0).hasCovariates(domain().dimension())
            && !needsListedCovariates();
    return limits
        .rules()
        .beside(present)
        .and(site -> !taken.contains(site) && (!supplied || hasTrend(site)));
  }

  private boolean hasTrend(Site site) {
    try {
      return model.trend(0).terms(site.dimension()).stream()
          .allMatch(term -> Double.isFinite(term.value(site, Derivative.NONE)));
    } catch (InputException offTheRaster) {
      return false;
    }
  }

  private boolean needsListedCovariates() {
    return IntStream.range(0, model.covariance().variables())
        .anyMatch(v -> !model.trend(v).covariates(domain().dimension()).isEmpty());
  }

  public Domain domain() {
    return criterion.domain();
  }

  public List<Station> stationsAt(List<Site> sites) {
    return IntStream.range(0, kits.size())
        .mapToObj(i -> new Station(sites.get(i), kits.get(i)))
        .toList();
  }

  /** Returns the variable that each station mainly observes. */
  List<Integer> variables(Site anywhere) {
    return kits.stream().map(kit -> kit.apply(anywhere).get(0).variable()).toList();
  }

  /** Returns the fixed observations, then each station's. */
  public List<Observation> observations(List<Station> stations) {
    List<Observation> observations = new ArrayList<>(fixed);
    for (Station station : stations) {
      observations.addAll(station.observations());
    }
    return observations;
  }

  /** Returns the stand-ins for the criterion, for designs like this one. */
  public Objectives objectives(List<Observation> sample) {
    return new Objectives(model, criterion, solvers, sample, fixed.size());
  }

  /** Tells whether two stations, or a station and a fixed observation, would observe the same. */
  boolean hasRepeats(List<Observation> observations) {
    Set<Observation> seen = new HashSet<>(fixed);
    return !limits.replicates()
        && !observations.subList(fixed.size(), observations.size()).stream().allMatch(seen::add);
  }

  /**
   * Tells whether the places that are open to stations are all that a user allows, and not a
   * sample.
   */
  public boolean isListed() {
    return !candidates.isEmpty()
        || (domain().isFinite()
            && !limits.rules().hasOwnGround(domain())
            && (!domain().allowsFreeMoves()
                || needsListedCovariates()
                || recipe().errors().isInterpolating()));
  }

  /** Tells whether sites must be chosen from a list: covariates are known at listed places only. */
  public boolean isDiscrete() {
    return isListed()
        || !domain().allowsFreeMoves()
        || needsListedCovariates()
        || !limits.rules().isEmpty();
  }
}
