package stakeout.designs.internal.goal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import stakeout.core.InputException;
import stakeout.core.NumericalException;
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
import stakeout.designs.internal.shared.UnmetGoal;
import stakeout.designs.internal.siting.NoRoom;

/** The best design that a budget buys. With one price, that is a search for a size. */
final class Budget {
  /** The request without what has a price of its own. */
  private final Request request;

  private final Prices prices;
  private final double committed;

  /** The most new sites, whatever the money. */
  private final int most;

  Budget(Request asked, Prices prices) {
    this.prices = prices;
    this.most = asked.size > 0 ? asked.size - asked.keptSites().size() : Integer.MAX_VALUE / 2;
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
    this.committed = asked.unbuilt.stream().mapToDouble(prices.site()).sum();
  }

  /** Returns the fewest sites that reach the value, whatever they cost, with their cost. */
  Answer fewest(Control control) {
    Request free =
        request.with(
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
            .map(o -> Item.of(List.of(o), prices.site().applyAsDouble(o.site())))
            .toList();
    ScoredDesign priced = answer.found().costing(committed + request.cost.of(bought));
    return new Answer(priced, answer.bound(), answer.runnersUp(), answer.curve());
  }

  Answer spend(Control control) {
    double left = request.allowance() - committed;
    Problem problem = request.problem();
    List<Site> open = request.candidates.isEmpty() ? List.of() : Places.enough(problem);
    double cheapest =
        open.stream()
            .mapToDouble(prices.site())
            .min()
            .orElseGet(() -> prices.site().applyAsDouble(Site.at(0)));
    if (left < (problem.today().isEmpty() ? cheapest : 0)) {
      throw new UnmetGoal(
          Math.max(committed, cheapest), "the cheapest design costs {floor}; raise it");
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

    Answer best = bought(left, cheapest, open, control);
    if (left >= cheapest) {
      return best;
    }
    String none =
        "the budget of %s buys no new site, since the cheapest costs %s; raise it"
            .formatted(Checks.show(request.budget), Checks.show(cheapest));
    return new Answer(
        best.found().warning(List.of(none)), best.bound(), best.runnersUp(), best.curve());
  }

  private Answer bought(double left, double cheapest, List<Site> open, Control control) {
    int sites =
        (int)
            Math.min(
                left / cheapest,
                open.isEmpty() || request.replicates ? most : Math.min(most, open.size()));
    if (request.hasOnePrice()) {
      return sitesAlone(sites, cheapest, control);
    }
    double typical = open.stream().mapToDouble(prices.site()).average().orElse(cheapest);
    int likely = prices.isMixed() ? 1 : (int) Math.max(1, Math.min(sites, 2 * left / typical));
    Problem spending =
        request
            .with(
                r -> {
                  r.size =
                      request.keptSites().size() + Math.max(likely, ZoneQuotas.needed(request));
                  r.budget = left;
                  if (most <= sites) {
                    r.constraints =
                        Stream.concat(r.constraints.stream(), Stream.of(new MostSites(most)))
                            .toList();
                  }
                })
            .problem();
    // Sites alone are a rival to any mix, and may be placed better.
    boolean contested = prices.uniform() && request.cost.equals(Cost.SUM_OF_PRICES);
    ScoredDesign bought = Optimiser.search(spending, contested ? control.stage(0, 0.7) : control);
    Answer best = Answer.of(bought.costing(committed + bought.cost().orElseThrow()));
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
