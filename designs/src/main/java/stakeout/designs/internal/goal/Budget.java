package stakeout.designs.internal.goal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.Checks;
import stakeout.core.internal.Primary;
import stakeout.core.internal.blup.Admissible;
import stakeout.designs.Derivatives;
import stakeout.designs.internal.objective.CoarseRules;
import stakeout.designs.internal.revise.Revision;
import stakeout.designs.internal.search.Control;
import stakeout.designs.internal.search.Optimiser;
import stakeout.designs.internal.search.Problem;
import stakeout.designs.internal.search.Request;
import stakeout.designs.internal.siting.NoRoom;

/**
 * The best design that a budget buys. A knapsack search on a list of places decides what to
 * measure; where sites are free to move, the usual search then decides where.
 */
final class Budget {
  private static final int MAX_ITEMS = 4000;
  private static final int MAX_PURCHASES = 1000;

  private final Request asked;

  /** The request without what has a price of its own. */
  private final Request request;

  private final Prices prices;
  private final double committed;

  Budget(Request asked, Prices prices) {
    this.asked = asked;
    this.prices = prices;
    this.request =
        asked.with(
            r -> {
              r.derivatives = prices.derivative() > 0 ? null : r.derivatives;
              r.collocated &= prices.secondary() == 0;
              r.size = asked.keptSites().size() + 1;
            });
    if (!prices.uniform() && asked.candidates.isEmpty()) {
      throw new InputException(
          "a cost for each site needs `candidates`; name them, or give one price");
    }
    if (asked.movableSecondary > 0) {
      throw new InputException(
          "`budget` decides the number of secondary sites; give them a price in `costs` instead of"
              + " a size");
    }
    this.committed = asked.unbuilt.stream().mapToDouble(prices.site()).sum();
  }

  Answer spend(Control control) {
    // Prices such as 0.1 do not add up exactly.
    double left = asked.budget * (1 + 1e-12) - committed;
    Problem problem = request.problem();
    List<Site> open = request.candidates.isEmpty() ? List.of() : Optimiser.places(problem);
    double cheapest =
        open.stream()
            .mapToDouble(prices.site())
            .min()
            .orElseGet(() -> prices.site().applyAsDouble(Site.at(0)));
    if (left < (problem.today().isEmpty() ? cheapest : 0)) {
      throw new InputException(
          "budget is %s, but the cheapest design costs %s; raise it"
              .formatted(Checks.show(asked.budget), Checks.show(Math.max(committed, cheapest))));
    }
    boolean mixed = prices.derivative() + prices.secondary() > 0;
    if (asked.exhaustive && (mixed || !prices.uniform())) {
      throw new InputException(
          "`method: exhaustive` takes a budget with one price alone; use `method: auto`");
    }
    int sites =
        (int)
            Math.min(
                left / cheapest,
                open.isEmpty() || request.replicates ? Integer.MAX_VALUE / 2 : open.size());
    if (prices.uniform() && !mixed) {
      return sitesAlone(sites, cheapest, control);
    }
    double typical = open.stream().mapToDouble(prices.site()).average().orElse(1);
    int likely = (int) Math.max(1, Math.min(sites, 2 * left / typical));
    Problem spending = request.with(r -> r.size = request.keptSites().size() + likely).problem();
    if (!mixed && Revision.suits(spending)) {
      Optimiser.Found found = Revision.spend(spending, left, prices.site(), control);
      Set<Site> present = Set.copyOf(Primary.sites(problem.today()));
      double cost =
          found.design().sites().stream()
              .filter(site -> !present.contains(site))
              .mapToDouble(prices.site())
              .sum();
      return new Answer(
          found, Optional.empty(), List.of(), List.of(), OptionalDouble.of(committed + cost));
    }
    if (problem.closing() > 0 || request.replicates) {
      throw new InputException(
          "with closing or `replicates`, a budget takes one price for every site; drop the other"
              + " prices");
    }
    double purchases =
        Math.max(sites, prices.secondary() > 0 && open.isEmpty() ? left / prices.secondary() : 0);
    if (purchases > MAX_PURCHASES) {
      throw new InputException(
          "budget buys up to %s measurements, and the limit is %s; split the domain, or search for a `size`"
              .formatted(Checks.rough(purchases), MAX_PURCHASES));
    }
    List<Purchase> items = items(problem, open.isEmpty() ? places(problem, (int) purchases) : open);
    List<Purchase> bought = new Knapsack(problem, items, left, control.stage(0, 0.4)).choose();
    Answer best = placed(problem, bought, control.stage(0.4, 0.7));
    if (prices.uniform()
        && sites + request.keptSites().size() > 0
        && !isPlain(bought)
        && !control.shouldStop()) {
      best = betterOf(best, () -> sitesAlone(sites, cheapest, control.stage(0.7, 1)));
    }
    return best;
  }

  private static boolean isPlain(List<Purchase> bought) {
    return bought.stream().allMatch(Purchase::isSite);
  }

  private static Answer betterOf(Answer mixed, Supplier<Answer> sitesAlone) {
    try {
      Answer plain = sitesAlone.get();
      // A tie goes to the simpler design. Its bound covers designs of sites alone, so it is
      // dropped.
      return plain.found().score().value() <= mixed.found().score().value() * (1 + 1e-9)
          ? new Answer(plain.found(), Optional.empty(), List.of(), List.of(), plain.cost())
          : mixed;
    } catch (InputException | NumericalException tooFewSites) {
      return mixed;
    }
  }

  private Answer sitesAlone(int sites, double price, Control control) {
    Answer answer;
    try {
      answer =
          Answer.ofSize(request.with(r -> r.size = request.keptSites().size() + sites), control);
    } catch (NoRoom full) {
      if (full.room == 0) {
        throw full;
      }
      return sitesAlone(Math.min(full.room, sites - 1), price, control);
    }
    return new Answer(
        answer.found(),
        answer.bound(),
        answer.runnersUp(),
        List.of(),
        OptionalDouble.of(committed + sites * price));
  }

  private List<Site> places(Problem problem, int purchases) {
    Domain domain = problem.domain();
    int count = Math.min(600, Math.max(120, 3 * purchases));
    List<Site> spread =
        request.rules.isEmpty()
            ? CoarseRules.rule(domain, count).nodes()
            : Optimiser.openPlaces(problem, count);
    Stream<Site> rim =
        asked.derivatives == null || problem.isDiscrete()
            ? Stream.of()
            : domain.rim(count / 4).stream();
    Set<Site> kept = Set.copyOf(request.keptSites());
    return Stream.concat(rim, spread.stream())
        .distinct()
        .filter(site -> !kept.contains(site))
        .toList();
  }

  private List<Purchase> items(Problem problem, List<Site> open) {
    Derivatives offered =
        Objects.requireNonNullElse(asked.derivatives, new Derivatives(Derivatives.At.ALL, false));
    Set<Observation> present = Set.copyOf(problem.fixed());
    List<Purchase> items = new ArrayList<>();
    for (Site site : Stream.concat(request.keptSites().stream(), open.stream()).toList()) {
      int needs = -1;
      if (!present.contains(Observation.at(site))) {
        needs = items.size();
        items.add(new Purchase(request.kit(site), prices.site().applyAsDouble(site), -1));
      }
      for (Observation slope :
          prices.derivative() > 0
              ? offered.observedAt(site, problem.domain())
              : List.<Observation>of()) {
        if (!present.contains(slope)) {
          items.add(new Purchase(List.of(slope), prices.derivative(), needs));
        }
      }
      Observation secondary = Observation.at(site).ofVariable(1);
      if (prices.secondary() > 0 && !present.contains(secondary)) {
        items.add(new Purchase(List.of(secondary), prices.secondary(), -1));
      }
    }
    if (items.size() > MAX_ITEMS) {
      throw new InputException(
          "the budget chooses among %s measurements, and the limit is %s; list fewer `candidates`"
              .formatted(items.size(), MAX_ITEMS));
    }
    Admissible.check(
        problem.model(), Design.observing(items.stream().map(Purchase::main).toList()));
    return items;
  }

  /** Groups what was bought into stations, and moves those that are free to move. */
  private Answer placed(Problem base, List<Purchase> bought, Control control) {
    Set<Site> kept = Set.copyOf(request.keptSites());
    List<Observation> fixed = new ArrayList<>(base.fixed());
    Map<Observation, List<Observation>> stations = new LinkedHashMap<>();
    for (Purchase purchase : bought) {
      Observation main = purchase.main();
      if (kept.contains(main.site())) {
        fixed.addAll(purchase.observations());
      } else {
        stations
            .computeIfAbsent(main.differentiated(), value -> new ArrayList<>())
            .addAll(purchase.observations());
      }
    }
    List<Observation> order =
        stations.keySet().stream().sorted(Comparator.comparingInt(Observation::variable)).toList();
    List<Site> sites = order.stream().map(Observation::site).toList();
    List<Function<Site, List<Observation>>> kits =
        order.stream()
            .map(value -> kit(stations.getOrDefault(value, List.of()), base.domain()))
            .toList();
    Problem problem =
        base.keeping(fixed).placing(kits, base.candidates(), sites, 0.5, base.limits().rules());
    Optimiser.Found found = Optimiser.scored(problem, problem.stationsAt(sites), List.of());
    if (!base.isDiscrete() && !kits.isEmpty()) {
      Optimiser.Found moved = Optimiser.run(problem, control);
      boolean whole = moved.design().observations().size() == found.design().observations().size();
      found = whole && moved.score().value() < found.score().value() ? moved : found;
    }
    double cost = committed + bought.stream().mapToDouble(Purchase::cost).sum();
    return new Answer(found, Optional.empty(), List.of(), List.of(), OptionalDouble.of(cost));
  }

  /** A derivative that is allowed at the rim alone is lost to a station that leaves it. */
  private Function<Site, List<Observation>> kit(List<Observation> observed, Domain domain) {
    Derivatives allowed = asked.derivatives;
    return site ->
        observed.stream()
            .map(observation -> observation.movedTo(site))
            .filter(
                o -> o.isValue() || allowed == null || allowed.observedAt(site, domain).contains(o))
            .toList();
  }
}
