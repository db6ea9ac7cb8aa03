package stakeout.designs.internal.discrete;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stakeout.core.InputException;
import stakeout.core.internal.shared.Checks;
import stakeout.designs.internal.gains.Gains;
import stakeout.designs.internal.problem.Bill;
import stakeout.designs.internal.problem.Constraint;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.Cost;
import stakeout.designs.internal.problem.Item;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.Saving;

/**
 * A choice of items, made greedily, which {@link Trades} then improve. It knows the criterion only
 * by its gains, and the rules only by a constraint and a cost. The closings come first among the
 * items.
 */
final class ItemSearch {

  /** An exponent on the price so high that the cheapest item comes first. */
  private static final double CHEAPEST_FIRST = 8;

  final Problem problem;
  final int stations;
  final Gains gains;
  final Bill bill;
  final Redundancy redundancy;
  final Control control;

  /** Whether every new item costs 1 and every closing saves the same, so that trades are even. */
  final boolean counted;

  private final Constraint constraint;
  private final List<Item> items;
  private final BitSet chosen = new BitSet();
  private final @Nullable Savings savings;

  private final List<Integer> log = new ArrayList<>();
  private double total;

  /** Starts from some of the items, whose order may matter to the cost. */
  ItemSearch(
      Problem problem,
      List<Item> items,
      int[] start,
      Gains gains,
      Redundancy redundancy,
      Control control) {
    this.problem = problem;
    this.constraint = problem.constraint();
    this.items = items;
    this.stations = (int) items.stream().filter(Item::closes).count();
    Arrays.stream(start).forEach(chosen::set);
    this.bill = problem.cost().bill(items, start);
    Saving saving = problem.request().saving;
    this.savings = saving == null ? null : new Savings(saving, Closures.of(problem));
    this.gains = gains;
    this.redundancy = redundancy;
    this.control = control;
    this.counted =
        saving == null
            && problem.cost().equals(Cost.SUM_OF_PRICES)
            && items.stream().allMatch(item -> item.closes() || item.price() == 1);
  }

  boolean isChosen(int item) {
    return chosen.get(item);
  }

  Item item(int index) {
    return items.get(index);
  }

  int size() {
    return items.size();
  }

  /** Returns the chosen items, by their indices. */
  IntStream choices() {
    return chosen.stream();
  }

  /** Returns the money that is left. */
  double left() {
    return problem.amount() - bill.total();
  }

  /** Returns the work so far, in nominal nanoseconds. */
  double work() {
    return gains.work() + bill.work();
  }

  List<Item> held() {
    return bill.chosen().mapToObj(items::get).toList();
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

  boolean isSurplus(int item) {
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
    bill.toggle(item);
    log.add(item);
    return true;
  }

  /** Gives up an item that is chosen, after those that need it. */
  boolean drop(int item) {
    int[] dependants = chosen.stream().filter(other -> needs(other) == item).toArray();
    return chosen.get(item) && Arrays.stream(dependants).allMatch(this::toggle) && toggle(item);
  }

  private int needs(int item) {
    return items.get(item).needs() < 0 ? -1 : stations + items.get(item).needs();
  }

  /** Returns what a closing would lose, for each unit that it saves. */
  double loss(int station) {
    return loss(station, Double.POSITIVE_INFINITY);
  }

  /** To save more than is owed is worth nothing. */
  private double loss(int station, double owed) {
    double loss = gains.change(station) + redundancy.penalty(station, chosen::get);
    double saved = savings == null ? 1 : Math.min(owed, savings.of(station));
    return saved > 0 ? loss / saved : Double.POSITIVE_INFINITY;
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
    double owed = savings == null ? 1 : savings.owed(chosen);
    for (IntPredicate tier : closingTiers()) {
      int best =
          best(
              0,
              stations,
              item -> tier.test(item) ? loss(item, owed) : Double.POSITIVE_INFINITY,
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

  /** Closes stations until this many are closed, or else until the saving is made. */
  void close(int count) {
    if (savings != null) {
      save(savings);
      return;
    }
    closeMany(count - closed());
    while (closed() < count) {
      closeOne();
    }
  }

  private void save(Savings each) {
    boolean swept = true;
    while (swept) {
      swept = !closeMany(each.fewestMore(chosen)).isEmpty();
    }
    closeAgain(0, item -> true);
    if (each.owed(chosen) > 0) {
      // Cheap stations have used up what the constraints allow, where dear ones might do.
      chosen.get(0, stations).stream().forEach(this::toggle);
      IntStream.range(0, stations)
          .boxed()
          .sorted(Comparator.comparingDouble(station -> -each.of(station)))
          .takeWhile(station -> each.owed(chosen) > 0)
          .filter(station -> !chosen.get(station) && admitted(-1).test(station))
          .forEachOrdered(this::toggle);
    }
    if (each.owed(chosen) > 0) {
      Saving saving = Objects.requireNonNull(problem.request().saving);
      throw new InputException(
          "with the stations that %s needs left open, closing saves only %s of the %s; save less"
              .formatted(
                  problem.request().constraints.isEmpty() ? "the trend" : "a quota or the trend",
                  Checks.show(saving.least() - each.owed(chosen)),
                  Checks.show(saving.amount())));
    }
  }

  private boolean hasClosed(int count) {
    return savings == null ? closed() >= count : savings.owed(chosen) <= 0;
  }

  private void closeAgain(int count, IntPredicate allowed) {
    boolean can = true;
    while (can && !hasClosed(count)) {
      can = closeOne(allowed) >= 0;
    }
    // The last closing may have made some earlier ones needless.
    Savings each = savings;
    while (can && each != null) {
      double over = -each.owed(chosen);
      int needless =
          best(0, stations, gains::change, item -> chosen.get(item) && each.of(item) <= over);
      can = needless >= 0 && toggle(needless);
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
    double left = left();
    return buyBest(
        (change, price) ->
            price <= left
                ? change / (counted ? 1 : Math.pow(price + 1e-12, priceExponent))
                : Double.POSITIVE_INFINITY,
        allowed);
  }

  /** Buys the item whose change and extra cost have the least finite score, if there is one. */
  boolean buyBest(DoubleBinaryOperator scoring, IntPredicate allowed) {
    IntToDoubleFunction extra = bill.extra();
    Supplier<Predicate<Item>> next = Suppliers.memoize(() -> constraint.next(held()));
    IntToDoubleFunction score =
        item ->
            chosen.get(item)
                ? Double.POSITIVE_INFINITY
                : scoring.applyAsDouble(gains.change(item), Math.max(0, extra.applyAsDouble(item)));
    IntPredicate ready = item -> needs(item) < 0 || chosen.get(needs(item));
    IntPredicate fit = item -> !gains.isIdle(item) && next.get().test(items.get(item));
    int best = best(stations, items.size(), score, allowed.and(ready).and(fit));
    return best >= 0 && toggle(best);
  }

  /** Spends what is left, and closes stations until this many are closed or the saving is made. */
  void refill(int closing, double priceExponent, IntPredicate allowed) {
    boolean can = true;
    while (can) {
      can = buyOne(priceExponent, allowed);
    }
    closeAgain(closing, allowed);
  }

  /** Runs a change, and takes it back unless it gains this much and keeps to the rules. */
  boolean attempt(Runnable change, double least) {
    return attempt(change, least, 0);
  }

  /** The same, where each unit of money that is left counts as this much gain. */
  boolean attempt(Runnable change, double least, double rate) {
    int start = log.size();
    double totalBefore = total;
    double toBeat = gains.checkedValue().orElse(total - least);
    BitSet was = (BitSet) chosen.clone();
    int closing = closed();
    int buying = bought();
    double leftBefore = rate > 0 ? left() : 0;
    Runnable arrangement = bill.mark();
    change.run();
    if (!chosen.equals(was)
        && hasClosed(closing)
        && ((problem.isPriced() && !counted) || bought() == buying)
        && !isLacking()
        && left() >= 0
        && value() - rate * (left() - leftBefore) < toBeat) {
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
    if (chosen.equals(was)) {
      total = totalBefore;
      arrangement.run();
    }
    log.subList(start, log.size()).clear();
    return false;
  }
}
