package stakeout.designs.internal.discrete;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.Primary;
import stakeout.designs.Step;
import stakeout.designs.internal.gains.Gains;
import stakeout.designs.internal.gains.SearchTargets;
import stakeout.designs.internal.gains.SiteTree;
import stakeout.designs.internal.objective.Partition;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.Item;
import stakeout.designs.internal.problem.PairRequest;
import stakeout.designs.internal.problem.Places;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.ScoredDesign;
import stakeout.designs.internal.problem.Station;

/**
 * Adds sites to a network and closes stations, for a criterion that is a sum over targets. It needs
 * no slopes. It chooses among spread places under one scenario, and then among ever nearer places
 * around the chosen ones under several.
 */
public final class Revision {
  private static final int LEAST_PLACES = 900;

  /** A table of listed candidates by targets may have this many entries. */
  private static final double MAX_ENTRIES = 1.3e7;

  private static final int ZOOMS = 3;
  private static final int PATIENCE = 8;
  private static final int NEAREST_LISTED = 12;

  /** The work that exchanges, and then shakes, may spend, in nominal nanoseconds. */
  private static final double EXCHANGING = 1.5e9;

  private static final double SHAKING = 1.5e8;

  /** The same for bargains, where the items share their costs. */
  private static final double BARGAINING = 1.5e9;

  /** After bargains, exchanges have little left to find. */
  private static final double AFTER_BARGAINS = 0.15;

  /** A choice among so few has many valleys, and each step is cheap. */
  private static final int FEW_ITEMS = 500;

  /** A search for the size asks with less effort than this, and gets the greedy choice. */
  private static final double GREEDY_EFFORT = 0.08;

  private final Problem problem;
  private final Control control;
  private final SearchTargets targets;
  private final Closures closures;
  private final Redundancy redundancy;
  private List<Item> chosen = List.of();

  private Revision(Problem problem, Control control) {
    this.problem = problem;
    this.control = control;
    this.targets = new SearchTargets(problem);
    this.closures = Closures.of(problem);
    this.redundancy =
        new Redundancy(problem, problem.fixed(), closures.stations(), targets.scale());
  }

  public static ScoredDesign run(Problem problem, Control control) {
    Stream<Observation> offered =
        problem.request().candidates.stream().limit(1).map(Observation::at);
    problem.checkAdmissible(Stream.concat(problem.today().stream(), offered).toList());
    Revision revision = new Revision(problem, control);
    revision.search();
    List<Station> stations =
        revision.added().stream()
            .map(site -> new Station(site, place -> List.of(Observation.at(place))))
            .toList();
    ScoredDesign found =
        problem.keeping(revision.closures.staying(revision.chosen)).scored(stations);
    return problem.isPriced() ? found.buying(revision.chosen, problem.cost()) : found;
  }

  /** Returns the stations that backward deletion closes, in order, with no exchanges or score. */
  public static List<Step> closingOrder(Problem problem, Control control) {
    Revision revision = new Revision(problem, control);
    ItemSearch selection = revision.selection(List.of(), 1);
    List<Step> order = new ArrayList<>();
    revision.closures.repeats().forEach(repeat -> order.add(new Step(repeat.site(), 0)));
    while (order.size() < problem.closing()) {
      Site site = revision.closures.stations().get(selection.closeOne()).site();
      order.add(new Step(site, selection.value()));
    }
    return order;
  }

  private List<Site> added() {
    return chosen.stream().filter(Item::isNewSite).map(Item::site).toList();
  }

  private void search() {
    List<Site> all =
        problem.protocols().isEmpty() ? List.of() : Places.enough(problem, 4 * wanted());
    List<Site> places =
        Stream.concat(thinned(all).stream(), Places.indispensable(problem, all).stream())
            .distinct()
            .toList();
    if (!problem.canCondition(
        Stream.concat(problem.fixed().stream(), closures.stations().stream()).toList())) {
      chosen = spreadStart(places);
    }
    if (places.isEmpty() && closures.stations().isEmpty()) {
      return;
    }
    boolean more = !places.isEmpty() && (!problem.isListed() || places.size() < all.size());
    // A small problem affords several scenarios from the start.
    int scenarios =
        (closures.stations().size() + places.size()) * (double) targets.targetCount() < 1e6
            ? targets.scenariosToPolish()
            : 1;
    ItemSearch selection = greedy(places, scenarios);
    control.report(0.3, Double.NaN);
    if (problem.request().effort < GREEDY_EFFORT) {
      chosen = selection.result();
      pair(all, places);
      return;
    }
    if (problem.request().sharesCosts()) {
      bargains(selection).explore(problem.request().effort * BARGAINING);
    }
    new Trades(selection)
        .exchange(
            problem.request().effort
                * (targets.isLocal() ? 3 : targets.isLinear() ? 1 : 0.3)
                * exchanging());
    double shaking =
        problem.request().effort
            * SHAKING
            * (closures.stations().size() + places.size() <= FEW_ITEMS
                ? 4
                : targets.isLinear() ? 1 : 0);
    new Trades(selection).shake(shaking, PATIENCE, new SplittableRandom(problem.request().seed));
    chosen = selection.result();
    control.report(0.7, Double.NaN);
    if (!places.isEmpty() && (more || scenarios < targets.scenariosToPolish())) {
      polish(all, places);
    }
    pair(all, places);
  }

  private double exchanging() {
    return (problem.request().sharesCosts() ? AFTER_BARGAINS : 1) * EXCHANGING;
  }

  private Bargains bargains(ItemSearch selection) {
    return new Bargains(selection, new SplittableRandom(problem.request().seed));
  }

  /** Makes the close pairs that were asked for, or the number that the judge likes best. */
  private void pair(List<Site> all, List<Site> coarse) {
    PairRequest asked = problem.request().pairs;
    List<Site> staying = Primary.sites(closures.staying(chosen));
    int most = asked.most(added().size(), staying.size());
    if (most == 0) {
      return;
    }
    ClosePairs pairs = new ClosePairs(problem, network().size());
    List<Site> partners = pairs.partners(network(), all, this::ring);
    if (partners.isEmpty() || pairs.among(network()).size() >= most) {
      return;
    }
    ItemSearch selection =
        selection(Stream.concat(added().stream(), partners.stream()).distinct().toList(), 1);
    List<Item> unpaired = chosen;
    List<Item> best = chosen;
    double least = judged();
    while (pairs.among(network()).size() < most && pairs.makeOne(selection, staying)) {
      chosen = selection.result();
      double value = judged();
      if (asked.judge().isEmpty() || value < least) {
        best = chosen;
        least = value;
      }
    }
    chosen = best;
    if (!chosen.equals(unpaired) && problem.request().effort >= GREEDY_EFFORT) {
      // The others move into the gaps that the pairs have left.
      Set<Site> paired =
          pairs.among(network()).stream().flatMap(List::stream).collect(Collectors.toSet());
      ItemSearch rest =
          selection(Stream.concat(added().stream(), coarse.stream()).distinct().toList(), 1);
      new Trades(rest)
          .exchange(
              problem.request().effort * EXCHANGING / 3,
              item ->
                  item >= closures.stations().size() && !paired.contains(rest.item(item).site()));
      chosen = rest.result();
    }
  }

  /** Returns the sites that there are with the present choice. */
  private List<Site> network() {
    return Stream.concat(Primary.sites(closures.staying(chosen)).stream(), added().stream())
        .toList();
  }

  private double judged() {
    return problem
        .request()
        .pairs
        .judge()
        .map(judge -> judge.applyAsDouble(Design.of(network())))
        .orElse(0.0);
  }

  /** Returns the number of places that resolves the gaps between the sites. */
  private int wanted() {
    int coarse = problem.request().coarseNodes;
    return coarse > 0
        ? Math.max(coarse / 3, 3 * problem.newSites())
        : Math.max(
            LEAST_PLACES, Math.min(60_000, 3 * problem.today().size() + 10 * problem.newSites()));
  }

  private List<Site> thinned(List<Site> all) {
    int affordable = (int) (MAX_ENTRIES / targets.targetCount());
    int most =
        Math.max(
            2 * problem.newSites(),
            problem.isListed()
                ? Math.max(affordable, LEAST_PLACES)
                : Math.min(affordable, wanted()));
    if (all.size() <= most || (problem.isPriced() && all.size() <= 3 * most)) {
      return all;
    }
    Partition partition = new Partition(problem.domain(), all);
    List<int[]> groups =
        targets.isLocal()
            ? partition.groups(all.size(), targets.finerThan(all, 0.55))
            : partition.groups(most, (members, extent) -> extent);

    ToDoubleFunction<Item> first = problem.cost().extra(List.of());
    ToDoubleFunction<Site> alone = site -> first.applyAsDouble(problem.item(site));
    return groups.stream()
        .map(
            group ->
                !problem.isPriced()
                    ? partition.centre(group, i -> 1, true)
                    : Collections.min(Indices.pick(all, group), Comparator.comparingDouble(alone)))
        .toList();
  }

  private List<Item> spreadStart(List<Site> places) {
    if (!problem.isPriced()) {
      return Places.first(problem, places).stream().map(problem::item).toList();
    }
    // The cheapest sites that can estimate the trend; exchanges will replace them.
    List<Item> offered = new ArrayList<>(places.stream().map(problem::item).toList());
    List<Item> cheapest = List.of();
    List<Observation> design = new ArrayList<>(problem.today());
    while (!problem.canCondition(design)) {
      Item next =
          offered.stream()
              .filter(problem.constraint().next(cheapest))
              .min(Comparator.comparingDouble(problem.cost().extra(cheapest)))
              .orElse(null);
      if (next == null
          || problem.cost().of(cheapest) + problem.cost().extra(cheapest).applyAsDouble(next)
              > problem.amount()) {
        throw new InputException(
            "the budget buys too few sites to estimate the trend; raise it, or use a simpler"
                + " `mean`");
      }
      offered.remove(next);
      cheapest =
          problem.cost().arranged(Stream.concat(cheapest.stream(), Stream.of(next)).toList(), 0);
      design.add(next.main());
    }
    return cheapest;
  }

  private ItemSearch greedy(List<Site> places, int scenarios) {
    ItemSearch selection = selection(places, scenarios);
    selection.buy(1);
    if (!problem.isPriced() && selection.bought() < problem.newSites()) {
      if (!problem.isConstrained()) {
        throw new NumericalException(
            "after %s new sites, any other would only repeat what they know; add fewer, or add `noise`"
                .formatted(selection.bought()));
      }
      // The best sites first can leave no room for the last, where a tight packing would.
      chosen = Places.packed(problem, places).stream().map(problem::item).toList();
      selection = selection(places, scenarios);
    }
    selection.close(problem.closing() - closures.repeats().size());
    return selection;
  }

  /** Prepares to choose among the stations and these places, from the present choice. */
  private ItemSearch selection(List<Site> places, int scenarios) {
    List<Item> items = closures.before(places.stream().map(problem::item).toList());
    Set<Observation> closed = Closures.closedBy(chosen);
    Map<Site, Integer> turns = new HashMap<>();
    added().forEach(site -> turns.put(site, turns.size()));
    BitSet start = new BitSet();
    for (int j = 0; j < items.size(); j++) {
      Item item = items.get(j);
      start.set(j, item.closes() ? closed.remove(item.main()) : turns.containsKey(item.site()));
    }
    int[] inTurn =
        start.stream()
            .boxed()
            .sorted(Comparator.comparing(j -> turns.getOrDefault(items.get(j).site(), -1)))
            .mapToInt(j -> j)
            .toArray();
    Gains gains = targets.gains(scenarios, problem.fixed(), items, start);
    return new ItemSearch(problem, items, inTurn, gains, redundancy, control);
  }

  private void polish(List<Site> all, List<Site> coarse) {
    SiteTree listed = new SiteTree(problem.domain(), problem.isListed() ? all : coarse);
    Predicate<Site> open = problem.openness();
    int rounds = problem.isListed() ? 1 : problem.request().effort < 0.5 ? 1 : ZOOMS;
    for (int round = 0; round < rounds && !control.shouldStop() && !added().isEmpty(); round++) {
      Set<Site> near = new LinkedHashSet<>(added());
      for (Site site : added()) {
        if (problem.isListed()) {
          near.addAll(
              Indices.pick(
                  all,
                  listed.nearest(
                      site, Math.min(200, NEAREST_LISTED * (1 + all.size() / coarse.size()) / 2))));
        } else {
          ring(site, listed.reach(site, 3) * 0.6 / (1 << round)).stream()
              .filter(open)
              .forEach(near::add);
        }
      }
      List<Site> places = List.copyOf(near);
      ItemSearch selection =
          selection(places, round == rounds - 1 || round == 1 ? targets.scenariosToPolish() : 1);
      if (problem.request().sharesCosts()) {
        bargains(selection).sweep(problem.request().effort * BARGAINING / 10);
      }
      new Trades(selection).exchange(problem.request().effort * exchanging() / 3);
      chosen = selection.result();
      control.report(0.7 + 0.1 * round, Double.NaN);
    }
  }

  /** Returns places a step away from a site, along each axis and between each two. */
  private List<Site> ring(Site site, double step) {
    Domain domain = problem.domain();
    List<Site> ring = new ArrayList<>();
    for (int a = 0; a < site.dimension(); a++) {
      for (int b = a; b < (site.dimension() <= 3 ? site.dimension() : a + 1); b++) {
        for (int signs = 0; signs < (a == b ? 2 : 4); signs++) {
          double[] place = site.coordinates();
          place[a] += (signs % 2 == 0 ? step : -step) / domain.unitLength(a);
          place[b] += a == b ? 0 : (signs < 2 ? step : -step) / domain.unitLength(b);
          ring.add(problem.rules().nearest(domain, place));
        }
      }
    }
    return ring;
  }
}
