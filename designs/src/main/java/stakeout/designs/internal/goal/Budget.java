package stakeout.designs.internal.goal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import stakeout.core.InputException;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.Cost;
import stakeout.designs.internal.problem.Item;
import stakeout.designs.internal.problem.MostSites;
import stakeout.designs.internal.problem.Places;
import stakeout.designs.internal.problem.Prices;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.QuotaPlaces;
import stakeout.designs.internal.problem.Request;
import stakeout.designs.internal.problem.ScoredDesign;
import stakeout.designs.internal.problem.ZoneQuotas;
import stakeout.designs.internal.route.RouteCost;
import stakeout.designs.internal.shared.UnmetGoal;
import stakeout.designs.internal.siting.NoRoom;
import stakeout.designs.internal.siting.SiteRules;

/** The best design that a budget buys. With one price, that is a search for a size. */
final class Budget {

  /**
   * Where travel may take most of the money, the number of sites is guessed at no more than this.
   */
  private static final int MOST_LIKELY = 300;

  private static final int UNLIMITED = Integer.MAX_VALUE / 2;

  /** The request without what has a price of its own. */
  private final Request request;

  private final Prices prices;
  private final double committed;

  /** The most new sites, whatever the money. */
  private final int most;

  Budget(Request asked, Prices prices) {
    this.prices = prices;
    this.most = asked.size > 0 ? asked.size - asked.keptSites().size() : UNLIMITED;
    if (most < 0) {
      throw new InputException(
          "size is %s, but %s sites are kept; the size counts the kept ones too"
              .formatted(asked.size, asked.keptSites().size()));
    }
    this.request =
        asked.with(
            r -> {
              r.forSale = r.derivatives;
              r.derivatives = prices.derivative() > 0 ? null : r.derivatives;
              r.collocated &= prices.secondary() == 0;
              r.size = asked.keptSites().size() + Math.max(1, ZoneQuotas.needed(asked));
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
    if (asked.exhaustive && !asked.hasOnePrice()) {
      throw new InputException(
          "`method: exhaustive` takes a budget with one price alone; use `method: auto`");
    }
    if (asked.sharesCosts() && (prices.isMixed() || !asked.unbuilt.isEmpty())) {
      throw new InputException(
          "a route visits new sites alone; with `base`, give no price to derivatives or a secondary"
              + " variable, and do not keep the `ends`");
    }
    this.committed = asked.unbuilt.stream().mapToDouble(prices.site()).sum();
  }

  /** Returns the fewest sites that reach the value, whatever they cost, with their cost. */
  Answer fewest(Control control) {
    Request free =
        within(Double.MAX_VALUE)
            .with(
                r -> {
                  r.size = request.keptSites().size() + most;
                  r.prices = null;
                  r.cost = Cost.SUM_OF_PRICES;
                });
    Answer answer = new Reach(free, control).find();
    Set<Site> standing = new HashSet<>(request.keptSites());
    request.closable.forEach(station -> standing.add(station.site()));
    List<Item> bought =
        answer.found().design().observations().stream()
            .filter(o -> o.isValue() && o.variable() == 0 && !standing.contains(o.site()))
            .map(o -> item(o.site()))
            .toList();
    ScoredDesign priced = paid(answer.found(), bought);
    return new Answer(priced, answer.bound(), answer.runnersUp(), answer.curve());
  }

  /** A price is shown as it was given, and a trip in few digits. */
  private double shown(double cost) {
    return request.sharesCosts() ? Cost.roundedUp(cost) : cost;
  }

  private Item item(Site site) {
    return Item.of(List.of(Observation.at(site)), prices.site().applyAsDouble(site));
  }

  private ScoredDesign paid(ScoredDesign design, List<Item> items) {
    ScoredDesign bought = design.buying(request.cost.arranged(items, request.effort), request.cost);
    return bought.costing(committed + bought.cost().orElseThrow());
  }

  /** Returns the request with those places closed that cost more than this, if any costs less. */
  private Request within(double amount) {
    if (!request.sharesCosts()) {
      return request;
    }
    List<Item> offered = Places.enough(request.problem()).stream().map(this::item).toList();
    request.cost.checkAnyAllowed(offered);
    ToDoubleFunction<Item> alone = request.cost.extra(List.of());
    long affordable = offered.stream().filter(item -> alone.applyAsDouble(item) <= amount).count();
    return affordable == 0 || affordable == offered.size()
        ? request
        : request.with(
            r -> r.rules = r.rules.and(site -> alone.applyAsDouble(item(site)) <= amount));
  }

  Answer spend(Control control) {
    double left = request.allowance() - committed;
    Problem problem = within(left).problem();
    List<Site> open =
        request.candidates.isEmpty() && !request.sharesCosts() ? List.of() : Places.enough(problem);
    double cheapest =
        open.stream()
            .mapToDouble(prices.site())
            .min()
            .orElseGet(() -> prices.site().applyAsDouble(Site.at(0)));
    double first =
        open.stream()
            .map(this::item)
            .mapToDouble(request.cost.extra(List.of()))
            .min()
            .orElse(cheapest);
    if (left < (problem.today().isEmpty() ? first : 0)) {
      throw new UnmetGoal(
          Math.max(committed, shown(first)), "the cheapest design costs {floor}; raise it");
    }
    int needed = ZoneQuotas.needed(request);
    if (request.quotas != null) {
      double least =
          open.isEmpty()
              ? needed * cheapest
              : new QuotaPlaces(problem, request.quotas).leastCost(open, prices.site());
      if (left < least) {
        throw new UnmetGoal(
            committed + least,
            "the quotas need %s new sites (%s), which cost at least {floor}; raise it, or lower them"
                .formatted(needed, request.quotas.arithmetic(request)));
      }
      request.quotas.check(request, (int) Math.min(Integer.MAX_VALUE, left / cheapest));
    }

    Answer best = bought(left, cheapest, open, problem.rules(), control);
    if (left >= first) {
      return best;
    }
    String none =
        "the budget of %s buys no new site, since the cheapest costs %s; raise it"
            .formatted(Checks.show(request.budget), Checks.show(shown(first)));
    return new Answer(
        best.found().warning(List.of(none)), best.bound(), best.runnersUp(), best.curve());
  }

  private Answer bought(
      double left, double cheapest, List<Site> open, SiteRules rules, Control control) {
    int sites =
        (int)
            Math.min(
                left / cheapest,
                open.isEmpty() || request.replicates ? most : Math.min(most, open.size()));
    if (request.hasOnePrice()) {
      return sitesAlone(sites, cheapest, control);
    }
    double typical = open.stream().mapToDouble(prices.site()).average().orElse(cheapest);
    double guess =
        request.sharesCosts() ? Math.min(MOST_LIKELY, left / typical / 2) : 2 * left / typical;
    int likely = prices.isMixed() ? 1 : (int) Math.max(1, Math.min(sites, guess));
    int limit =
        request.sharesCosts() && left / cheapest > RouteCost.MAX_STOPS
            ? Math.min(most, RouteCost.MAX_STOPS)
            : most;
    Problem spending =
        request
            .with(
                r -> {
                  r.size =
                      request.keptSites().size() + Math.max(likely, ZoneQuotas.needed(request));
                  r.budget = left;
                  r.rules = rules;
                  if (limit < UNLIMITED) {
                    r.constraints =
                        Stream.concat(r.constraints.stream(), Stream.of(new MostSites(limit)))
                            .toList();
                  }
                })
            .problem();
    // Sites alone are a rival to any mix, and may be placed better.
    boolean contested = prices.uniform() && !request.sharesCosts();
    ScoredDesign bought = Optimiser.search(spending, contested ? control.stage(0, 0.7) : control);
    ScoredDesign paid = paid(bought, bought.bought());
    if (limit < most && paid.bought().size() == limit) {
      paid =
          paid.warning(
              List.of(
                  "a route may have %s stops, and the budget would buy more; plan for one part of the ground at a time"
                      .formatted(limit)));
    }
    Answer best = Answer.of(paid);
    return contested
            && sites + request.keptSites().size() > 0
            && !isPlain(bought)
            && !control.shouldStop()
        ? betterOf(best, () -> sitesAlone(sites, cheapest, control.stage(0.7, 1)))
        : best;
  }

  /** Tells whether a design has nothing with a price of its own. */
  private boolean isPlain(ScoredDesign bought) {
    return bought.design().observations().stream()
        .noneMatch(
            o ->
                (!o.isValue() && prices.derivative() > 0)
                    || (o.variable() > 0 && prices.secondary() > 0));
  }

  private static Answer betterOf(Answer mixed, Supplier<Answer> sitesAlone) {
    try {
      Answer plain = sitesAlone.get();
      // A tie goes to the simpler design. Its bound covers designs of sites alone, so it is
      // dropped.
      return plain.found().value() <= mixed.found().value() * (1 + 1e-9)
          ? Answer.of(plain.found())
          : mixed;
    } catch (InputException | NumericalException tooFewSites) {
      return mixed;
    }
  }

  private Answer sitesAlone(int sites, double price, Control control) {
    Request sized =
        request.with(
            r -> {
              r.size = request.keptSites().size() + sites;
              r.prices = null;
            });
    try {
      Answer answer = Optimiser.solve(sized.problem(), control);
      ScoredDesign bought = answer.found().costing(committed + sites * price);
      return new Answer(bought, answer.bound(), answer.runnersUp(), List.of());
    } catch (NoRoom full) {
      if (full.room == 0) {
        throw full;
      }
      return sitesAlone(Math.min(full.room, sites - 1), price, control);
    }
  }
}
