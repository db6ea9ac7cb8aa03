package stakeout.designs.internal.revise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.designs.internal.search.Control;
import stakeout.designs.internal.siting.SiteRules;

/**
 * Chooses which switches to throw: greedily, then by exchanges until none helps, and then from
 * shaken copies of the best choice. Today's stations come first among the switches, and a chosen
 * one is closed. A chosen candidate is added, and paid for.
 */
final class SwitchSearch {
  private static final int MAX_PASSES = 8;

  /** An exchange must gain this share of what the site that leaves is worth. */
  private static final double GAIN = 1e-4;

  /** The switches, of which the first are stations, and the price of each candidate. */
  record Options(
      List<Site> sites, int stations, double[] prices, SiteRules rules, Redundancy redundancy) {}

  private final Gains gains;
  private final Options options;
  private final Control control;
  private final BitSet chosen;
  private final int[] crowding;
  private final List<Integer> log = new ArrayList<>();
  private double total;

  SwitchSearch(Gains gains, Options options, BitSet chosen, Control control) {
    this.gains = gains;
    this.options = options;
    this.control = control;
    this.chosen = (BitSet) chosen.clone();
    this.crowding = new int[options.sites.size()];
    chosen.stream().forEach(item -> crowd(item, 1));
  }

  BitSet chosen() {
    return (BitSet) chosen.clone();
  }

  /** Returns the change in the criterion so far. */
  double total() {
    return total;
  }

  int closed() {
    return chosen.get(0, options.stations).cardinality();
  }

  double spent() {
    return chosen.stream()
        .filter(item -> !isStation(item))
        .mapToDouble(item -> options.prices[item])
        .sum();
  }

  private boolean isStation(int item) {
    return item < options.stations;
  }

  private boolean isSurplus(int item) {
    return options.redundancy.isSurplus(item, chosen::get);
  }

  private void crowd(int item, int by) {
    for (int other = options.stations;
        options.rules.spacing() > 0 && !isStation(item) && other < crowding.length;
        other++) {
      crowding[other] +=
          other != item
                  && options.rules.areTooNear(options.sites.get(item), options.sites.get(other))
              ? by
              : 0;
    }
  }

  /** Throws a switch, unless that would leave a singular system. */
  boolean toggle(int item) {
    double change = gains.freshChange(item);
    if (!Double.isFinite(change)) {
      return false;
    }
    total += change;
    gains.toggle(item);
    chosen.flip(item);
    crowd(item, chosen.get(item) ? 1 : -1);
    log.add(item);
    return true;
  }

  double score(int item, double thrift) {
    double change = gains.change(item);
    if (isStation(item)) {
      return change + options.redundancy.penalty(item, chosen::get);
    }
    return thrift == 0 ? change : change / Math.pow(options.prices[item] + 1e-12, thrift);
  }

  /** Returns the best of some switches, or −1. A stale gain is too good, so it is checked. */
  int best(int from, int to, IntPredicate allowed, double thrift) {
    while (true) {
      int best = -1;
      double least = Double.POSITIVE_INFINITY;
      for (int item = from; item < to; item++) {
        if (allowed.test(item) && score(item, thrift) < least) {
          least = score(item, thrift);
          best = item;
        }
      }
      if (best < 0 || !gains.refresh(best)) {
        return best;
      }
    }
  }

  /** Returns the open stations by their turn: twins, then one of each pair, then any. */
  List<IntPredicate> closingTiers() {
    IntPredicate open = item -> !chosen.get(item);
    return List.of(open.and(options.redundancy::isTwin), open.and(this::isSurplus), open);
  }

  /** Closes one more station. Returns it, or −1 if none can close. */
  int closeOne(IntPredicate allowed) {
    for (IntPredicate tier : closingTiers()) {
      int best = best(0, options.stations, allowed.and(tier), 0);
      if (best >= 0) {
        return toggle(best) ? best : -1;
      }
    }
    return -1;
  }

  /**
   * Closes most of this many more stations, if the network is large enough for that to be quicker.
   */
  List<ClosingSweeps.Closed> closeMany(int count) {
    return ClosingSweeps.run(this, gains, options.stations, count);
  }

  /** Adds candidates while the money lasts, by their gain over their price to a power. */
  void buy(double amount, double thrift, IntPredicate allowed) {
    boolean bought = true;
    while (bought) {
      double left = amount - spent();
      int best =
          best(
              options.stations,
              crowding.length,
              item ->
                  !chosen.get(item)
                      && crowding[item] == 0
                      && options.prices[item] <= left
                      && allowed.test(item),
              thrift);
      bought = best >= 0 && toggle(best);
    }
  }

  private void refill(int closing, double amount, double thrift, IntPredicate allowed) {
    buy(amount, thrift, allowed);
    boolean can = true;
    while (can && closed() < closing) {
      can = closeOne(allowed) >= 0;
    }
  }

  /** Runs a change, and takes it back unless it gains this much and leaves as many sites. */
  private boolean attempt(Runnable change, double least, boolean counted) {
    int start = log.size();
    double before = total;
    BitSet was = chosen();
    int closing = closed();
    change.run();
    if (!chosen.equals(was)
        && total < before - least
        && closed() == closing
        && (!counted || chosen.cardinality() == was.cardinality())) {
      return true;
    }
    List<Integer> thrown =
        log.subList(start, log.size()).stream()
            .distinct()
            .filter(item -> chosen.get(item) != was.get(item))
            .toList();
    // What restores an observation goes first, so that no design on the way is too small.
    thrown.stream()
        .sorted(Comparator.comparing(item -> isStation(item) != chosen.get(item)))
        .toList()
        .forEach(this::toggle);
    total = chosen.equals(was) ? before : total;
    log.subList(start, log.size()).clear();
    return false;
  }

  private boolean isCounted() {
    return Arrays.stream(options.prices, options.stations, crowding.length)
        .allMatch(price -> price == 1);
  }

  private boolean isPromising(int item, double least) {
    double change = gains.freshChange(item);
    Optional<double[]> preview = Double.isFinite(change) ? gains.preview(item) : Optional.empty();
    if (preview.isEmpty()) {
      return Double.isFinite(change);
    }
    double[] after = preview.get();
    int end = isStation(item) ? options.stations : after.length;
    for (int other = isStation(item) ? 0 : options.stations; other < end; other++) {
      if (change + after[other] < -least
          && !chosen.get(other)
          && (crowding[other] == 0
              || (crowding[other] == 1
                  && options.rules.areTooNear(
                      options.sites.get(item), options.sites.get(other))))) {
        return true;
      }
    }
    return false;
  }

  /** Gives up each of some choices in turn for the best other one. */
  private void exchangeEach(List<Integer> items, double amount) {
    boolean counted = isCounted();
    int closing = closed();
    for (int item : items) {
      if (chosen.get(item) && !isSurplus(item) && !control.shouldStop()) {
        double least =
            isStation(item)
                ? options.redundancy.tolerance()
                : GAIN * Math.abs(gains.freshChange(item));
        if (!counted || isPromising(item, least)) {
          attempt(
              () -> {
                if (toggle(item)) {
                  refill(closing, amount, 0, other -> true);
                }
              },
              least,
              counted);
        }
      }
    }
  }

  /** Exchanges until none helps, or until this much more work is done. */
  void exchange(double amount, double work) {
    double limit = gains.work() + work;
    boolean improved = true;
    for (int pass = 0;
        improved && pass < MAX_PASSES && gains.work() < limit && !control.shouldStop();
        pass++) {
      gains.refreshAll();
      double before = total;
      gains.visit(
          chosen.stream().boxed().toList(),
          region -> exchangeEach(region, amount),
          () -> gains.work() >= limit + work || control.shouldStop());
      improved = total < before;
    }
  }

  /** Gives up a few choices that lie together, and keeps what replaces them if it is better. */
  void shake(double amount, double work, Domain domain, SplittableRandom random) {
    double limit = gains.work() + work;
    int patience = 8 + 3 * chosen.cardinality();
    boolean counted = isCounted();
    for (int failures = 0;
        failures < patience
            && chosen.cardinality() > 1
            && gains.work() < limit
            && !control.shouldFinish(); ) {
      List<Integer> all = chosen.stream().filter(item -> !isSurplus(item)).boxed().toList();
      if (all.isEmpty()) {
        return;
      }
      List<Site> sites = all.stream().map(options.sites::get).toList();
      int[] together =
          random.nextInt(4) == 0
              ? random.ints(3, 0, all.size()).distinct().toArray()
              : new Spacings(domain, sites)
                  .nearest(sites.get(random.nextInt(all.size())), 2 + random.nextInt(4));
      List<Integer> dropped = Arrays.stream(together).mapToObj(all::get).toList();
      double thrift = counted ? 0 : random.nextDouble(0, 1.3);
      int barred = 1 + random.nextInt(dropped.size());
      int closing = closed();
      boolean improved =
          attempt(
              () -> {
                BitSet before = chosen();
                dropped.forEach(this::toggle);
                refill(closing, amount, thrift, item -> !dropped.subList(0, barred).contains(item));
                refill(closing, amount, thrift, item -> true);
                exchangeEach(
                    chosen.stream()
                        .boxed()
                        .filter(item -> !before.get(item) || dropped.contains(item))
                        .toList(),
                    amount);
              },
              GAIN * Math.abs(gains.freshChange(dropped.get(0)))
                  + (closing > 0 ? options.redundancy.tolerance() : 0),
              counted);
      failures = improved ? 0 : failures + 1;
    }
  }
}
