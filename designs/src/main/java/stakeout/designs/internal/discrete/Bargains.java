package stakeout.designs.internal.discrete;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.designs.internal.gains.SiteTree;

/**
 * Improves a choice whose items share their costs, as the stops of a route do. There a trade must
 * often lose a little, to save money that buys more elsewhere. So money is given a rate in units of
 * the criterion, each item is traded for the best at that rate, and the budget is then met again.
 */
final class Bargains {

  /** The lower the exponent on the price, the further afield a new start goes. */
  private static final double[] STARTS = {0.6, 0.3, 0};

  /** The effort for the arrangement after a trade of a few items, and after one of all. */
  private static final double BRIEF = 0.003;

  private static final double THOROUGH = 0.05;
  private static final int MOST_DROPPED = 8;
  private static final int PATIENCE = 10;

  private final ItemSearch search;
  private final SplittableRandom random;

  /** Past this much work, even a round of trades that has begun ends. */
  private double lastWork;

  Bargains(ItemSearch search, SplittableRandom random) {
    this.search = search;
    this.random = random;
  }

  private List<Integer> bought() {
    return search.choices().filter(item -> item >= search.stations).boxed().toList();
  }

  /** Returns what a chosen item gains, for each unit that it adds to the cost. */
  private double worth(int item) {
    return search.gains.change(item) / Math.max(Double.MIN_NORMAL, search.bill.refund(item));
  }

  /** Returns about what the last of the money has gained. Money to spare is worth nothing. */
  private double rate() {
    double left = search.left();
    if (bought().stream().allMatch(item -> search.bill.refund(item) < left)) {
      return 0;
    }
    double[] worths =
        bought().stream()
            .mapToDouble(this::worth)
            .filter(worth -> worth > 0 && worth < Double.MAX_VALUE)
            .sorted()
            .toArray();
    return worths.length == 0 ? 0 : worths[worths.length / 8];
  }

  /** Trades every item until that no longer helps. */
  void sweep(double work) {
    double limit = search.work() + work;
    lastWork = Math.max(lastWork, limit + work);
    boolean better = true;
    while (better && search.work() < limit && !search.control.shouldStop()) {
      better = search.attempt(this::tradeAll, 0);
    }
  }

  /** Tries other starts, and then gives up a few items at a time, until this much work is done. */
  void explore(double work) {
    double limit = search.work() + work;
    lastWork = limit;
    sweep(work / 8);
    for (double exponent : STARTS) {
      if (search.work() < limit - work / 3 && !search.control.shouldStop()) {
        search.attempt(() -> restart(exponent), 0);
      }
    }
    for (int failures = 0;
        failures < PATIENCE * (2 + search.bought())
            && search.bought() > 0
            && search.work() < limit
            && !search.control.shouldFinish(); ) {
      double rate = rate();
      failures =
          search.attempt(() -> rebuild(rate), 1e-6 * rate * search.problem.amount(), rate / 2)
              ? 0
              : failures + 1;
    }
    search.bill.rearrange(4 * THOROUGH);
    search.buy(0);
  }

  private void restart(double exponent) {
    bought().forEach(search::drop);
    search.buy(exponent);
    tradeAll();
    tradeAll();
  }

  private void tradeAll() {
    trade(bought(), rate());
    meetTheBudget(THOROUGH);
  }

  private void trade(List<Integer> items, double rate) {
    for (int item : items) {
      if (search.work() < lastWork && !search.control.shouldStop() && search.drop(item)) {
        buyAt(rate, other -> true);
      }
    }
  }

  /** Buys the best item whatever is left, if it is worth its price or the constraints need one. */
  private boolean buyAt(double rate, IntPredicate allowed) {
    double most = search.isLacking() ? Double.POSITIVE_INFINITY : 0;
    return search.buyBest(
        (change, price) ->
            change + rate * price < most ? change + rate * price : Double.POSITIVE_INFINITY,
        allowed);
  }

  /** Moves money from a few items that lie together to others, or to one that is further off. */
  private void rebuild(double rate) {
    List<Integer> before = bought();
    List<Site> sites = before.stream().map(item -> search.item(item).site()).toList();
    int[] together =
        new SiteTree(search.problem.domain(), sites)
            .nearest(sites.get(random.nextInt(sites.size())), 1 + random.nextInt(MOST_DROPPED));
    List<Integer> dropped = Indices.pick(before, together);
    dropped.forEach(search::drop);
    IntPredicate other = item -> !dropped.contains(item);
    for (int far = random.nextInt(3); far > 0; far--) {
      buyAt(rate * random.nextDouble(0.1, 1), other);
    }
    search.refill(
        search.closed(), random.nextDouble(0.3, 1.1), random.nextBoolean() ? other : item -> true);
    trade(
        bought().stream().filter(item -> !before.contains(item) || dropped.contains(item)).toList(),
        rate * random.nextDouble(0.6, 1.1));
    meetTheBudget(BRIEF);
  }

  private void meetTheBudget(double effort) {
    search.bill.rearrange(effort);
    Set<Integer> needed = new HashSet<>();
    while (search.left() < 0) {
      Optional<Integer> least =
          bought().stream()
              .filter(item -> !needed.contains(item))
              .min(Comparator.comparingDouble(this::worth));
      if (least.isEmpty()) {
        return;
      }
      needed.add(least.get());
      if (search.drop(least.get()) && search.isLacking()) {
        search.toggle(least.get());
      }
    }
    search.buy(1);
  }
}
