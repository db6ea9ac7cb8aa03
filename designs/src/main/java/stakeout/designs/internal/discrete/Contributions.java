package stakeout.designs.internal.discrete;

import com.google.common.base.Suppliers;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Score;
import stakeout.core.Site;
import stakeout.designs.Spare;
import stakeout.designs.Step;
import stakeout.designs.internal.gains.DirectGains;
import stakeout.designs.internal.gains.Gains;
import stakeout.designs.internal.gains.SearchTargets;
import stakeout.designs.internal.gains.SiteTree;
import stakeout.designs.internal.objective.Objectives;
import stakeout.designs.internal.objective.Resolution;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.Item;
import stakeout.designs.internal.problem.Places;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.ScoredDesign;
import stakeout.designs.internal.problem.SearchMethod;

/**
 * What each site of a found design is worth. The steps come from the search's own rule, and are
 * then stretched to run from the score of today's network to that of the design.
 */
public final class Contributions {
  /** Up to this many listed candidates are all tried as spares, and else the nearest. */
  private static final int MAX_SPARES_TRIED = 1500;

  private static final int NEAREST_SPARES = 24;

  /** More closed stations than this are ranked region by region. */
  private static final int MOST_IN_TURN = 300;

  private final Problem problem;
  private final ScoredDesign found;
  private final List<Observation> stay = new ArrayList<>();
  private final List<Observation> closed = new ArrayList<>();
  private final List<Observation> repeats = new ArrayList<>();
  private final List<Site> added;
  private final Supplier<Optional<SearchTargets>> targets;
  private final Supplier<Optional<Score>> before = Suppliers.memoize(this::scoreToday);
  private final Supplier<List<Step>> steps = Suppliers.memoize(this::walk);
  private final Map<Integer, Map<Site, List<Spare>>> spares = new HashMap<>();

  public Contributions(Problem problem, ScoredDesign found) {
    this.problem = problem;
    this.found = found;
    // Twins are equal, so stations are told apart by identity.
    Set<Observation> left = Sets.newIdentityHashSet();
    left.addAll(found.design().observations());
    Set<Observation> distinct = Sets.newIdentityHashSet();
    distinct.addAll(Closures.of(problem).stations());
    for (Observation station : problem.request().closable) {
      if (left.remove(station)) {
        stay.addAll(distinct.contains(station) ? List.of(station) : List.of());
      } else {
        (distinct.contains(station) ? closed : repeats).add(station);
      }
    }
    Multiset<Observation> fixed = HashMultiset.create(problem.fixed());
    List<Site> sites = new ArrayList<>();
    for (Observation observation : found.design().observations()) {
      if (left.contains(observation) && !fixed.remove(observation)) {
        if (observation.isValue() && observation.variable() == 0) {
          sites.add(observation.site());
        }
      }
    }
    this.added = List.copyOf(sites);
    Set<Site> fresh = Set.copyOf(added);
    stay.addAll(0, problem.fixed());
    Set<Observation> known = new HashSet<>(problem.today());
    found.design().observations().stream()
        .filter(o -> !fresh.contains(o.site()) && !known.contains(o))
        .forEach(stay::add);
    this.targets =
        Suppliers.memoize(
            () ->
                SearchMethod.hasGainTables(problem)
                    ? Optional.of(new SearchTargets(problem))
                    : Optional.empty());
  }

  public Optional<Score> before() {
    return before.get();
  }

  private Optional<Score> scoreToday() {
    if (!problem.canCondition(problem.today()) || problem.isWorstCase()) {
      return Optional.empty();
    }
    try {
      return Optional.of(problem.score(Design.observing(problem.today()).named("today")));
    } catch (NumericalException tooFewToScore) {
      return Optional.empty();
    }
  }

  public List<Step> added() {
    return steps.get().subList(0, added.size());
  }

  public List<Step> closed() {
    return steps.get().subList(added.size(), steps.get().size());
  }

  /** Returns new sites with what the design observes there, or else with the usual. */
  private List<Item> items(List<Site> places) {
    Set<Observation> present = new HashSet<>(stay);
    Map<Site, List<Observation>> observed =
        found.design().observations().stream()
            .filter(o -> targets.get().isEmpty() && !present.contains(o))
            .distinct()
            .collect(Collectors.groupingBy(Observation::site));
    return places.stream()
        .map(
            place ->
                observed.containsKey(place)
                    ? Item.of(observed.get(place), 1)
                    : Item.of(problem.request().protocol(place), 1))
        .toList();
  }

  private Gains gains(List<Item> items, BitSet chosen, boolean brief) {
    if (targets.get().isPresent()) {
      SearchTargets tables = targets.get().get();
      return tables.gains(brief ? 1 : tables.scenariosToPolish(), stay, items, chosen);
    }
    Objectives objectives = problem.objectives(found.design().observations(), 0);
    return new DirectGains(objectives.at(Resolution.EXCHANGE), stay, items, chosen);
  }

  private List<Step> walk() {
    List<Step> changes = new ArrayList<>();
    List<Item> items =
        Stream.concat(closed.stream().map(Item::closing), items(added).stream()).toList();
    if (!items.isEmpty()) {
      BitSet chosen = new BitSet();
      chosen.set(before().isPresent() ? items.size() : closed.size(), items.size());
      double scale = targets.get().map(SearchTargets::scale).orElse(found.value());
      // The order of a design's steps is free of the rules that the design keeps.
      ItemSearch selection =
          new ItemSearch(
              problem.with(r -> r.constraints = List.of()),
              items,
              chosen,
              gains(items, chosen, false),
              new Redundancy(problem, stay, closed, scale),
              Control.unlimited());
      changes.addAll(before().isPresent() ? forwards(selection) : backwards(selection));
      changes.addAll(closings(selection));
    }
    changes.addAll(
        added.size(), repeats.stream().map(repeat -> new Step(repeat.site(), 0)).toList());
    return stretched(changes);
  }

  /** Each next station is the one that is missed least. */
  private List<Step> closings(ItemSearch selection) {
    List<Step> changes = new ArrayList<>();
    BitSet done = new BitSet();
    for (ClosingSweeps.Closed swept :
        selection.closeMany(closed.size() > MOST_IN_TURN ? closed.size() : 0)) {
      done.set(swept.station());
      changes.add(new Step(closed.get(swept.station()).site(), swept.change()));
    }
    while (changes.size() < closed.size()) {
      double total = selection.value();
      int best = selection.closeOne(item -> !done.get(item));
      int next = best < 0 ? done.nextClearBit(0) : best;
      done.set(next);
      changes.add(new Step(closed.get(next).site(), selection.value() - total));
    }
    return changes;
  }

  /** Each next site is the one that gains most. */
  private List<Step> forwards(ItemSearch selection) {
    List<Step> changes = new ArrayList<>();
    BitSet done = new BitSet();
    while (changes.size() < added.size()) {
      int best = selection.bestNew(item -> !done.get(item));
      int next = best < 0 ? done.nextClearBit(closed.size()) : best;
      double total = selection.value();
      selection.toggle(next);
      done.set(next);
      changes.add(new Step(added.get(next - closed.size()), selection.value() - total));
    }
    return changes;
  }

  /** With no network to start from, each last site is the one that is missed least. */
  private List<Step> backwards(ItemSearch selection) {
    List<Step> changes = new ArrayList<>(Lists.reverse(forwards(selection)));
    int kept = selection.bought();
    // The sites that the trend cannot do without come first, and have no value before them.
    for (int k = 0; k < changes.size(); k++) {
      Step step = changes.get(k);
      changes.set(k, new Step(step.site(), k < kept ? Double.NEGATIVE_INFINITY : -step.value()));
    }
    IntStream.range(closed.size(), closed.size() + added.size())
        .filter(item -> !selection.isChosen(item))
        .forEach(selection::toggle);
    return changes;
  }

  private List<Step> stretched(List<Step> changes) {
    double end = found.score().value();
    double size = changes.stream().mapToDouble(step -> Math.abs(step.value())).sum();
    double gap =
        before()
            .map(score -> end - score.value() - changes.stream().mapToDouble(Step::value).sum())
            .orElse(0.0);
    List<Step> values = new ArrayList<>();
    double value = end;
    for (Step step : Lists.reverse(changes)) {
      values.add(new Step(step.site(), value));
      value -=
          step.value()
              + (gap == 0
                  ? 0
                  : gap * (size > 0 ? Math.abs(step.value()) / size : 1.0 / changes.size()));
    }
    return List.copyOf(Lists.reverse(values));
  }

  public synchronized List<Spare> spares(Site site, int count) {
    if (!added.contains(site)) {
      throw new InputException("the site " + site + " is not a new one, so it has no spares");
    }
    return spares.computeIfAbsent(count, this::allSpares).getOrDefault(site, List.of());
  }

  private Predicate<Item> replacing(Site site) {
    Stream<Item> others = added.stream().filter(other -> !other.equals(site)).map(Item::at);
    return problem.isConstrained()
        ? problem
            .constraint()
            .completing(Stream.concat(closed.stream().map(Item::closing), others).toList())
        : item -> true;
  }

  private Map<Site, List<Spare>> allSpares(int count) {
    // A place a few steps from an unreachable site is unreachable too, so free sites get a grid.
    int sites = found.design().sites().size();
    boolean area = problem.domain().dimension() > 1 && problem.domain().allowsFreeMoves();
    int grid = Math.max(10 * count, Math.max(6 * sites, area ? Math.min(16 * sites, 5000) : 0));
    List<Site> all =
        Places.open(problem, grid).stream().filter(place -> !added.contains(place)).toList();
    if (all.isEmpty() || count == 0) {
      return Map.of();
    }
    SiteTree spacings = new SiteTree(problem.domain(), all);
    boolean every =
        problem.isListed()
            && all.size() <= (targets.get().isPresent() ? MAX_SPARES_TRIED : 4 * NEAREST_SPARES);
    Map<Site, List<Site>> offered = new LinkedHashMap<>();
    for (Site site : added) {
      Predicate<Item> fits = replacing(site);
      double least = problem.isListed() ? 0 : spacings.reach(site, 4) / 2;
      offered.put(
          site,
          Arrays.stream(spacings.nearest(site, every ? all.size() : NEAREST_SPARES + 4 * count))
              .filter(c -> spacings.distance(site, c) >= least)
              .mapToObj(all::get)
              .filter(place -> fits.test(Item.at(place)))
              .toList());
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
    Gains gains = gains(items(places), chosen, places.size() > MAX_SPARES_TRIED / 2);
    Map<Site, List<Spare>> result = new HashMap<>();
    offered.forEach(
        (site, others) -> {
          int own = items.getOrDefault(site, 0);
          double missed = gains.freshChange(own);
          if (Double.isFinite(missed)) {
            gains.toggle(own);
            result.put(
                site,
                others.stream()
                    .map(
                        place ->
                            new Spare(
                                place, missed + gains.freshChange(items.getOrDefault(place, 0))))
                    .filter(spare -> Double.isFinite(spare.loss()))
                    .sorted(Comparator.comparingDouble(Spare::loss))
                    .limit(count)
                    // A spare that seems a hair better shows only the error of the rule.
                    .map(spare -> new Spare(spare.site(), Math.max(0, spare.loss())))
                    .toList());
            gains.refresh(own);
            gains.toggle(own);
          }
        });
    return result;
  }
}
