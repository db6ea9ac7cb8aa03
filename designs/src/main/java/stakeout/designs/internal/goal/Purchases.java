package stakeout.designs.internal.goal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import stakeout.core.InputException;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.designs.Derivatives;
import stakeout.designs.internal.discrete.Closures;
import stakeout.designs.internal.discrete.GuidedSearch;
import stakeout.designs.internal.objective.CoarseRules;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.Item;
import stakeout.designs.internal.problem.Places;
import stakeout.designs.internal.problem.Prices;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.Request;
import stakeout.designs.internal.problem.ScoredDesign;

/**
 * Buys measurements under any criterion. The item search on a list of places decides what to
 * measure; where sites are free to move, the usual search then decides where.
 */
final class Purchases {
  private static final int MAX_ITEMS = 4000;
  private static final int MAX_PURCHASES = 1000;

  private final Problem problem;
  private final Request request;
  private final Prices prices;

  private Purchases(Problem problem) {
    this.problem = problem;
    this.request = problem.request();
    this.prices = Objects.requireNonNullElse(request.prices, new Prices(site -> 1, true, 0, 0));
  }

  static ScoredDesign run(Problem problem, Control control) {
    if (problem.isPriced() && (problem.closing() > 0 || problem.request().replicates)) {
      throw new InputException(
          "with closing or `replicates`, a budget takes one price for every site; drop the other"
              + " prices");
    }
    if (problem.request().replicates || problem.request().movableSecondary > 0) {
      throw new InputException(
          "closing under these constraints takes neither `replicates` nor a number of secondary"
              + " sites; drop them");
    }
    Purchases purchases = new Purchases(problem);
    List<Item> items =
        problem.protocols().isEmpty() ? List.of() : purchases.items(purchases.places());
    return purchases.placed(
        GuidedSearch.run(problem, items, control.stage(0, 0.6)), control.stage(0.6, 1));
  }

  private List<Site> places() {
    List<Site> listed = request.candidates.isEmpty() ? List.of() : Places.open(problem, 0);
    double cheapest =
        listed.stream()
            .mapToDouble(problem::price)
            .min()
            .orElseGet(() -> problem.price(problem.corner()));
    double purchases =
        Math.min(
            Math.floor(problem.amount() / cheapest),
            listed.isEmpty() ? Double.MAX_VALUE : listed.size());
    if (listed.isEmpty() && prices.secondary() > 0) {
      purchases = Math.max(purchases, problem.amount() / prices.secondary());
    }
    if (purchases > MAX_PURCHASES) {
      throw new InputException(
          "budget buys up to %s measurements, and the limit is %s; split the domain, or search for a `size`"
              .formatted(Checks.rough(purchases), MAX_PURCHASES));
    }
    if (!listed.isEmpty()) {
      return listed;
    }
    int count = Math.min(600, Math.max(120, 3 * (int) purchases));
    List<Site> spread =
        request.rules.isEmpty() && request.quotas == null
            ? CoarseRules.rule(problem.domain(), count).nodes()
            : Places.open(problem, count);
    Stream<Site> rim =
        request.forSale == null || problem.isDiscrete()
            ? Stream.of()
            : problem.domain().rim(count / 4).stream();
    Set<Site> kept = Set.copyOf(request.keptSites());
    return Stream.concat(rim, spread.stream())
        .distinct()
        .filter(site -> !kept.contains(site))
        .toList();
  }

  private List<Item> items(List<Site> open) {
    Derivatives offered =
        Objects.requireNonNullElse(request.forSale, new Derivatives(Derivatives.At.ALL, false));
    Set<Observation> present = Set.copyOf(problem.fixed());
    List<Item> items = new ArrayList<>();
    for (Site site : Stream.concat(request.keptSites().stream(), open.stream()).toList()) {
      int needs = present.contains(Observation.at(site)) ? -1 : items.size();
      if (needs >= 0) {
        items.add(Item.of(request.protocol(site), problem.price(site)));
      }
      offered.observedAt(site, problem.domain()).stream()
          .filter(slope -> prices.derivative() > 0 && !present.contains(slope))
          .forEach(slope -> items.add(new Item(List.of(slope), prices.derivative(), false, needs)));
      Observation secondary = Observation.at(site).ofVariable(1);
      if (prices.secondary() > 0 && !present.contains(secondary)) {
        items.add(Item.of(List.of(secondary), prices.secondary()));
      }
    }
    if (items.size() > MAX_ITEMS) {
      throw new InputException(
          "the budget chooses among %s measurements, and the limit is %s; list fewer `candidates`"
              .formatted(items.size(), MAX_ITEMS));
    }
    problem.checkAdmissible(items.stream().map(Item::main).toList());
    return items;
  }

  /** Groups what was bought into stations, and moves those that are free to move. */
  private ScoredDesign placed(List<Item> chosen, Control control) {
    Set<Site> kept = Set.copyOf(request.keptSites());
    List<Observation> fixed = Closures.of(problem).staying(chosen);
    Map<Observation, List<Observation>> stations = new LinkedHashMap<>();
    for (Item item : chosen.stream().filter(each -> !each.closes()).toList()) {
      (kept.contains(item.site())
              ? fixed
              : stations.computeIfAbsent(item.main().differentiated(), value -> new ArrayList<>()))
          .addAll(item.observations());
    }
    List<List<Observation>> observed =
        stations.values().stream()
            .sorted(Comparator.comparingInt(all -> all.get(0).variable()))
            .toList();
    List<Site> sites = observed.stream().map(all -> all.get(0).site()).toList();
    Request moving =
        problem
            .keeping(fixed)
            .request()
            .with(
                r -> {
                  r.start = sites;
                  r.effort = 0.5;
                  r.prices = null;
                });
    Problem placing = new Problem(moving, fixed, observed.stream().map(this::protocol).toList());
    ScoredDesign found = placing.scored(placing.stationsAt(sites));
    if (!problem.isDiscrete() && !sites.isEmpty()) {
      ScoredDesign moved = Optimiser.search(placing, control);
      boolean whole = moved.design().observations().size() == found.design().observations().size();
      found = whole && moved.value() < found.value() ? moved : found;
    }
    return problem.isPriced() ? found.buying(chosen, problem.cost()) : found;
  }

  /** A derivative that is allowed at the rim alone is lost to a station that leaves it. */
  private Function<Site, List<Observation>> protocol(List<Observation> observed) {
    Derivatives allowed = request.forSale;
    return site ->
        observed.stream()
            .map(observation -> observation.movedTo(site))
            .filter(
                o ->
                    o.isValue()
                        || allowed == null
                        || allowed.observedAt(site, problem.domain()).contains(o))
            .toList();
  }
}
