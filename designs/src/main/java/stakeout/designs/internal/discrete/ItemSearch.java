package stakeout.designs.internal.discrete;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.designs.internal.gains.Gains;
import stakeout.designs.internal.gains.SiteTree;
import stakeout.designs.internal.problem.Constraint;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.Cost;
import stakeout.designs.internal.problem.Item;
import stakeout.designs.internal.problem.Problem;

/**
 * Chooses items: greedily, then by exchanges until none helps, and then from shaken copies of the
 * best choice. It knows the criterion only by its gains, and the rules only by a constraint and a
 * cost. The closings come first among the items.
 */
final class ItemSearch {
  private static final int MAX_PASSES = 8;

  /** An exchange must gain this share of what the site that leaves is worth. */
  private static final double GAIN = 1e-4;

  /** An exponent on the price so high that the cheapest item comes first. */
  private static final double CHEAPEST_FIRST = 8;

  private final Problem problem;
  private final Constraint constraint;
  private final List<Item> items;
  private final int stations;
  private final BitSet chosen;
  private final Gains gains;
  private final Redundancy redundancy;
  private final Control control;

  /** Whether every new item costs 1, so that an exchange is of one for one. */
  private final boolean counted;

  private final List<Integer> log = new ArrayList<>();
  private double total;

  ItemSearch(
      Problem problem,
      List<Item> items,
      BitSet chosen,
      Gains gains,
      Redundancy redundancy,
      Control control) {
    this.problem = problem;
    this.constraint = problem.constraint();
    this.items = items;
    this.stations = (int) items.stream().filter(Item::closes).count();
    this.chosen = (BitSet) chosen.clone();
    this.gains = gains;
    this.redundancy = redundancy;
    this.control = control;
    this.counted =
        problem.cost().equals(Cost.SUM_OF_PRICES)
            && items.stream().allMatch(item -> item.closes() || item.price() == 1);
  }

  boolean isChosen(int item) {
    return chosen.get(item);
  }

  Item item(int index) {
    return items.get(index);
  }

  List<Item> held() {
    return chosen.stream().mapToObj(items::get).toList();
  }

  boolean isLacking() {
    return constraint.lacking(held()).isPresent();
  }

  /** Returns the choice, which must lack nothing. */
  List<Item> result() {
    problem.checkEnough(held());
    return held();
  }

  /** Returns the change in the criterion so far, or its value if the gains only guide. */
  double value() {
    return gains.checkedValue().orElse(total);
  }

  int closed() {
    return chosen.get(0, stations).cardinality();
  }

  int bought() {
    return chosen.cardinality() - closed();
  }

  private boolean isSurplus(int item) {
    return redundancy.isSurplus(item, chosen::get);
  }

  /** Chooses an item or gives it up, unless that would leave a singular system. */
  boolean toggle(int item) {
    double change = gains.freshChange(item);
    if (!Double.isFinite(change)) {
      return false;
    }
    total += change;
    gains.toggle(item);
    chosen.flip(item);
    log.add(item);
    return true;
  }

  /** Gives up an item that is chosen, after those that need it. */
  private boolean drop(int item) {
    int[] dependants = chosen.stream().filter(other -> needs(other) == item).toArray();
    return chosen.get(item) && Arrays.stream(dependants).allMatch(this::toggle) && toggle(item);
  }

  private int needs(int item) {
    return items.get(item).needs() < 0 ? -1 : stations + items.get(item).needs();
  }

  double loss(int station) {
    return gains.change(station) + redundancy.penalty(station, chosen::get);
  }

  /** Returns the allowed item of least score, or −1. A stale gain is too good, so it is checked. */
  private int best(int from, int to, IntToDoubleFunction score, IntPredicate allowed) {
    while (true) {
      int best = -1;
      double least = Double.POSITIVE_INFINITY;
      for (int item = from; item < to; item++) {
        double own = score.applyAsDouble(item);
        if (own < least && allowed.test(item)) {
          least = own;
          best = item;
        }
      }
      if (best < 0 || !gains.refresh(best)) {
        return best;
      }
    }
  }

  /** Returns the new item whose change is least, whether or not it is chosen, or −1. */
  int bestNew(IntPredicate allowed) {
    return best(stations, items.size(), gains::change, allowed);
  }

  /** Returns the test of an item that would join the choice, without one that is in it. */
  IntPredicate admitted(int without) {
    if (!problem.isConstrained()) {
      return item -> true;
    }
    Supplier<Predicate<Item>> test =
        Suppliers.memoize(
            () ->
                constraint.beside(
                    chosen.stream().filter(j -> j != without).mapToObj(items::get).toList()));
    return item -> test.get().test(items.get(item));
  }

  /** Returns the open stations by their turn: twins, then one of each pair, then any. */
  List<IntPredicate> closingTiers() {
    IntPredicate open = item -> !chosen.get(item);
    return List.of(open.and(redundancy::isTwin), open.and(this::isSurplus), open);
  }

  /** Closes one more station. Returns it, or −1 if none can close. */
  int closeOne(IntPredicate allowed) {
    for (IntPredicate tier : closingTiers()) {
      int best =
          best(
              0,
              stations,
              item -> tier.test(item) ? loss(item) : Double.POSITIVE_INFINITY,
              allowed.and(admitted(-1)));
      if (best >= 0) {
        return toggle(best) ? best : -1;
      }
    }
    return -1;
  }

  /** Closes one more station, which must be possible, and returns it. */
  int closeOne() {
    int station = closeOne(item -> true);
    if (station < 0) {
      throw new InputException(
          problem.request().constraints.isEmpty()
              ? "with one more station closed, the rest could not estimate the trend; close fewer,"
                  + " or use a simpler `mean`"
              : "the constraints let only %s stations close; close fewer".formatted(closed()));
    }
    return station;
  }

  /** Closes most of this many more stations, in a network so large that sweeps are quicker. */
  List<ClosingSweeps.Closed> closeMany(int count) {
    return ClosingSweeps.run(this, gains, stations, count);
  }

  /** Closes stations until this many are closed. */
  void close(int count) {
    closeMany(count - closed());
    while (closed() < count) {
      closeOne();
    }
  }

  /** Spends what is left. What the constraints need comes first, and as cheaply as it can. */
  void buy(double priceExponent) {
    boolean can = true;
    while (can && isLacking()) {
      can = buyOne(CHEAPEST_FIRST, item -> true);
    }
    refill(closed(), priceExponent, item -> true);
  }

  /** Buys the item of most gain over its extra cost to a power, if the money allows any. */
  private boolean buyOne(double priceExponent, IntPredicate allowed) {
    List<Item> held = held();
    double left = problem.amount() - problem.cost().of(held);
    ToDoubleFunction<Item> extra = problem.cost().extra(held);
    Supplier<Predicate<Item>> next = Suppliers.memoize(() -> constraint.next(held));
    IntToDoubleFunction score =
        item -> {
          if (chosen.get(item)) {
            return Double.POSITIVE_INFINITY;
          }
          double price = Math.max(0, extra.applyAsDouble(items.get(item)));
          double weight = counted ? 1 : Math.pow(price + 1e-12, priceExponent);
          return price <= left ? gains.change(item) / weight : Double.POSITIVE_INFINITY;
        };
    IntPredicate ready = item -> needs(item) < 0 || chosen.get(needs(item));
    IntPredicate fit = item -> !gains.isIdle(item) && next.get().test(items.get(item));
    int best = best(stations, items.size(), score, allowed.and(ready).and(fit));
    return best >= 0 && toggle(best);
  }

  private void refill(int closing, double priceExponent, IntPredicate allowed) {
    boolean can = true;
    while (can) {
      can = buyOne(priceExponent, allowed);
    }
    can = true;
    while (can && closed() < closing) {
      can = closeOne(allowed) >= 0;
    }
  }

  /** Runs a change, and takes it back unless it gains this much and keeps to the rules. */
  private boolean attempt(Runnable change, double least) {
    int start = log.size();
    double totalBefore = total;
    double toBeat = gains.checkedValue().orElse(total - least);
    BitSet was = (BitSet) chosen.clone();
    int closing = closed();
    change.run();
    if (!chosen.equals(was)
        && closed() == closing
        && (!counted || chosen.cardinality() == was.cardinality())
        && !isLacking()
        && problem.cost().of(held()) <= problem.amount()
        && value() < toBeat) {
      return true;
    }
    // What restores an observation goes first, so that no design on the way is too small.
    List<Integer> thrown =
        log.subList(start, log.size()).stream()
            .distinct()
            .sorted(Comparator.comparing(item -> item < stations != chosen.get(item)))
            .toList();
    // It may be known from what took its place, and then waits until that has gone.
    for (int pass = 0; pass < 2; pass++) {
      thrown.stream()
          .filter(item -> chosen.get(item) != was.get(item))
          .forEachOrdered(this::toggle);
    }
    total = chosen.equals(was) ? totalBefore : total;
    log.subList(start, log.size()).clear();
    return false;
  }

  private boolean isPromising(int item, double least) {
    double change = gains.freshChange(item);
    Optional<double[]> preview = Double.isFinite(change) ? gains.preview(item) : Optional.empty();
    if (preview.isEmpty()) {
      return Double.isFinite(change);
    }
    double[] after = preview.get();
    return IntStream.range(
            item < stations ? 0 : stations, item < stations ? stations : after.length)
        .filter(other -> change + after[other] < -least && !chosen.get(other))
        .anyMatch(admitted(item));
  }

  /** Gives up each of some choices in turn for the best other one. */
  private void exchangeEach(List<Integer> choices) {
    int closing = closed();
    for (int item : choices) {
      if (chosen.get(item) && !isSurplus(item) && !control.shouldStop()) {
        double least =
            item < stations ? redundancy.tolerance() : GAIN * Math.abs(gains.freshChange(item));
        if (!counted || isPromising(item, least)) {
          attempt(
              () -> {
                if (drop(item)) {
                  refill(closing, 0, other -> true);
                }
              },
              least);
        }
      }
    }
  }

  /** Exchanges until none helps, or until this much more work is done. */
  void exchange(double work) {
    exchange(work, item -> true);
  }

  /** The same, but only some of the choices may be given up. */
  void exchange(double work, IntPredicate movable) {
    double limit = gains.work() + work;
    boolean improved = true;
    for (int pass = 0;
        improved && pass < MAX_PASSES && gains.work() < limit && !control.shouldStop();
        pass++) {
      gains.refreshAll();
      double before = value();
      gains.visit(
          chosen.stream().filter(movable).boxed().toList(),
          this::exchangeEach,
          () -> gains.work() >= limit + work || control.shouldStop());
      improved = value() < before;
    }
  }

  /** Gives up a few choices that lie together, and keeps what replaces them if it is better. */
  void shake(double work, int leastPatience, SplittableRandom random) {
    double limit = gains.work() + work;
    int patience = leastPatience + 3 * chosen.cardinality();
    for (int failures = 0;
        failures < patience
            && chosen.cardinality() > 1
            && gains.work() < limit
            && !control.shouldFinish(); ) {
      List<Integer> all = chosen.stream().filter(item -> !isSurplus(item)).boxed().toList();
      if (all.isEmpty()) {
        return;
      }
      List<Site> sites = all.stream().map(item -> items.get(item).site()).toList();
      int[] together =
          random.nextInt(4) == 0
              ? random.ints(3, 0, all.size()).distinct().toArray()
              : new SiteTree(problem.domain(), sites)
                  .nearest(sites.get(random.nextInt(all.size())), 2 + random.nextInt(4));
      List<Integer> dropped = Indices.pick(all, together);
      double priceExponent = counted ? 0 : random.nextDouble(0, 1.3);
      List<Integer> barred = dropped.subList(0, 1 + random.nextInt(dropped.size()));
      double least =
          GAIN * Math.abs(gains.freshChange(dropped.get(0)))
              + (closed() > 0 ? redundancy.tolerance() : 0);
      failures = attempt(() -> replace(dropped, barred, priceExponent), least) ? 0 : failures + 1;
    }
  }

  /** The barred items come back only if nothing else can take their place. */
  private void replace(List<Integer> dropped, List<Integer> barred, double priceExponent) {
    BitSet before = (BitSet) chosen.clone();
    int closing = closed();
    dropped.forEach(this::drop);
    refill(closing, priceExponent, item -> !barred.contains(item));
    refill(closing, priceExponent, item -> true);
    exchangeEach(
        chosen.stream()
            .boxed()
            .filter(item -> !before.get(item) || dropped.contains(item))
            .toList());
  }
}
