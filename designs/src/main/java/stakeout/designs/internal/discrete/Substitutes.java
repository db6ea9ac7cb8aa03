package stakeout.designs.internal.discrete;

import com.google.common.collect.Maps;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Site;
import stakeout.designs.Spare;
import stakeout.designs.internal.gains.DirectGains;
import stakeout.designs.internal.gains.Gains;
import stakeout.designs.internal.gains.SearchTargets;
import stakeout.designs.internal.gains.SiteTree;
import stakeout.designs.internal.objective.Objective;
import stakeout.designs.internal.objective.Resolution;
import stakeout.designs.internal.problem.Item;
import stakeout.designs.internal.problem.Places;
import stakeout.designs.internal.problem.Problem;

/** The spares of each new site: places that keep the rules and the budget in its stead. */
final class Substitutes {
  /** Up to this many listed candidates are all tried, and else the nearest. */
  private static final int MAX_TRIED = 1500;

  private static final int NEAREST = 24;

  private final Difference difference;
  private final Problem problem;
  private final List<Site> added;
  private final int count;

  private Substitutes(Difference difference, int count) {
    this.difference = difference;
    this.problem = difference.problem;
    this.added = difference.added;
    this.count = count;
  }

  /** Returns up to this many for each new site, the best first. */
  static Map<Site, List<Spare>> of(Difference difference, int count) {
    return count == 0 ? Map.of() : new Substitutes(difference, count).find();
  }

  /** The search's quick rule picks them, and the criterion's own then scores those few. */
  private Map<Site, List<Spare>> find() {
    Map<Site, List<Site>> offered = offered();
    if (!difference.hasTables) {
      Objective objective = difference.objectives().at(Resolution.EXCHANGE);
      return best(
          offered,
          (items, chosen) ->
              new DirectGains(objective, difference.stay, items, chosen, () -> false));
    }
    Map<Site, List<Spare>> picked = best(offered, this::quickGains);
    return best(
        Maps.transformValues(picked, spares -> spares.stream().map(Spare::site).toList()),
        this::scoredGains);
  }

  private Gains quickGains(List<Item> items, BitSet chosen) {
    SearchTargets targets = new SearchTargets(problem);
    return targets.gains(
        items.size() > MAX_TRIED / 2 ? 1 : targets.scenariosToPolish(),
        difference.stay,
        items,
        chosen);
  }

  private Gains scoredGains(List<Item> items, BitSet chosen) {
    SearchTargets targets = SearchTargets.asScored(problem, items.size());
    return targets.gains(
        items.size() > MAX_TRIED / 2 ? 1 : targets.scenariosToScore(items.size()),
        difference.stay,
        items,
        chosen);
  }

  /** Returns the places that may stand in for each site, the nearest first. */
  private Map<Site, List<Site>> offered() {
    // A place a few steps from an unreachable site is unreachable too, so free sites get a grid.
    int sites = difference.found.design().sites().size();
    boolean area = problem.domain().dimension() > 1 && problem.domain().allowsFreeMoves();
    int grid = Math.max(10 * count, Math.max(6 * sites, area ? Math.min(16 * sites, 5000) : 0));
    List<Site> all =
        Places.open(problem, grid).stream().filter(place -> !added.contains(place)).toList();
    Map<Site, List<Site>> offered = new LinkedHashMap<>();
    if (all.isEmpty()) {
      return offered;
    }
    SiteTree spacings = new SiteTree(problem.domain(), all);
    boolean every =
        problem.isListed() && all.size() <= (difference.hasTables ? MAX_TRIED : 4 * NEAREST);
    int wanted = every ? all.size() : NEAREST + 4 * count;
    for (Site site : added) {
      Predicate<Site> fits = keepsTheRules(site).and(keepsTheBudget(site));
      double least = problem.isListed() ? 0 : spacings.reach(site, 4) / 2;
      IntFunction<List<Site>> among =
          nearest ->
              Arrays.stream(spacings.nearest(site, nearest))
                  .filter(c -> spacings.distance(site, c) >= least)
                  .mapToObj(all::get)
                  .filter(fits)
                  .limit(wanted)
                  .toList();
      List<Site> near = among.apply(wanted);
      offered.put(site, near.size() < count ? among.apply(all.size()) : near);
    }
    return offered;
  }

  private Predicate<Site> keepsTheRules(Site replaced) {
    if (!problem.isConstrained()) {
      return place -> true;
    }
    Predicate<Item> fits =
        problem
            .constraint()
            .completing(
                Stream.concat(
                        difference.closed.stream().map(Item::closing), others(replaced).stream())
                    .toList());
    return place -> fits.test(Item.at(place));
  }

  private Predicate<Site> keepsTheBudget(Site replaced) {
    if (!problem.isPriced()) {
      return place -> true;
    }
    ToDoubleFunction<Item> extra = problem.cost().extra(others(replaced));
    double refund =
        problem.request().sharesCosts()
            ? problem.cost().of(difference.found.bought()) - problem.cost().of(others(replaced))
            : problem.price(replaced);
    double left = problem.request().allowance() - difference.found.cost().orElseThrow() + refund;
    return place -> extra.applyAsDouble(problem.item(place)) <= left;
  }

  private List<Item> others(Site replaced) {
    // A cost may depend on the order in which the sites were bought.
    Stream<Site> sites =
        problem.request().sharesCosts()
            ? difference.found.bought().stream().filter(Item::isNewSite).map(Item::site)
            : added.stream();
    return sites.filter(other -> !other.equals(replaced)).map(problem::item).toList();
  }

  private Map<Site, List<Spare>> best(
      Map<Site, List<Site>> offered, BiFunction<List<Item>, BitSet, Gains> judge) {
    Map<Site, List<Spare>> result = new LinkedHashMap<>();
    if (offered.isEmpty()) {
      return result;
    }
    List<Site> places =
        Stream.concat(added.stream(), offered.values().stream().flatMap(List::stream))
            .distinct()
            .toList();
    Map<Site, Integer> items =
        IntStream.range(0, places.size())
            .boxed()
            .collect(Collectors.toMap(places::get, item -> item));
    BitSet chosen = new BitSet();
    chosen.set(0, Set.copyOf(added).size());
    Gains gains = judge.apply(difference.items(places), chosen);
    offered.forEach(
        (site, others) -> {
          int own = items.getOrDefault(site, 0);
          double missed = gains.freshChange(own);
          if (Double.isFinite(missed)) {
            gains.toggle(own);
            result.put(
                site,
                others.stream()
                    .limit(difference.isLate() ? count : others.size())
                    .map(
                        place ->
                            new Spare(
                                place, missed + gains.freshChange(items.getOrDefault(place, 0))))
                    .filter(spare -> Double.isFinite(spare.loss()))
                    .sorted(Comparator.comparingDouble(Spare::loss))
                    .limit(count)
                    .toList());
            gains.refresh(own);
            gains.toggle(own);
          }
        });
    return result;
  }
}
