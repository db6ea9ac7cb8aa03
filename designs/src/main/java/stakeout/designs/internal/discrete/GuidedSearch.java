package stakeout.designs.internal.discrete;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import stakeout.core.internal.shared.Parallel;
import stakeout.designs.internal.gains.Gains;
import stakeout.designs.internal.gains.GuidedGains;
import stakeout.designs.internal.objective.Objectives;
import stakeout.designs.internal.objective.Resolution;
import stakeout.designs.internal.problem.Constraint;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.Item;
import stakeout.designs.internal.problem.Problem;

/** Runs the item search under any criterion, from starts that weigh the price less or more. */
public final class GuidedSearch {
  private static final double[] PRICE_EXPONENTS = {1, 0, 0.5, 1.4};
  private static final int PATIENCE = 30;

  private GuidedSearch() {}

  /** Returns the best choice of closings and of the items on offer. */
  public static List<Item> run(Problem problem, List<Item> offered, Control control) {
    Closures closures = Closures.of(problem);
    List<Item> items = closures.before(offered);
    double typical = offered.stream().mapToDouble(Item::price).average().orElse(1);
    int expected = (int) Math.min(offered.size(), Math.max(1, problem.amount() / typical));
    BitSet sample = new BitSet();
    IntStream.range(0, expected)
        .forEach(k -> sample.set(items.size() - offered.size() + k * offered.size() / expected));
    // What is bought decides which trends there are, so nothing is conditioned on in advance.
    Objectives objectives = problem.objectives(Item.design(problem.fixed(), items, sample), 0);
    double work = Control.budget(objectives.cost(Resolution.EXCHANGE), 0) / PRICE_EXPONENTS.length;
    Redundancy redundancy = new Redundancy(problem, problem.fixed(), closures.stations(), 0);
    List<Constraint> rules = new ArrayList<>(problem.request().constraints);
    if (problem.today().isEmpty()) {
      rules.add(new SomeSite());
    }
    Problem anchored = problem.with(r -> r.constraints = rules);
    List<ItemSearch> searches =
        Parallel.map(
            PRICE_EXPONENTS.length,
            100.0 * items.size() * expected,
            k -> {
              SplittableRandom random = new SplittableRandom(problem.request().seed + k);
              Gains gains = new GuidedGains(problem, objectives, items, random);
              ItemSearch search =
                  new ItemSearch(anchored, items, new int[0], gains, redundancy, control);
              search.buy(PRICE_EXPONENTS[k]);
              search.close(problem.closing() - closures.repeats().size());
              new Trades(search).exchange(work / 4);
              new Trades(search).shake(work, PATIENCE, random);
              control.report((k + 1.0) / PRICE_EXPONENTS.length, Double.NaN);
              return search;
            });
    return Collections.min(
            searches,
            Comparator.comparing(ItemSearch::isLacking).thenComparingDouble(ItemSearch::value))
        .result();
  }

  /** A first design needs a value of the primary variable. */
  private record SomeSite() implements Constraint {
    @Override
    public Predicate<Item> beside(List<Item> chosen) {
      return item -> true;
    }

    @Override
    public Optional<Predicate<Item>> lacking(List<Item> chosen) {
      return chosen.stream().anyMatch(Item::isNewSite)
          ? Optional.empty()
          : Optional.of(Item::isNewSite);
    }
  }
}
