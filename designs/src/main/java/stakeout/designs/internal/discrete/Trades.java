package stakeout.designs.internal.discrete;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.designs.internal.gains.Gains;
import stakeout.designs.internal.gains.SiteTree;
import stakeout.designs.internal.problem.Control;

/** Improves a choice of items: by exchanges until none helps, and from shaken copies of it. */
final class Trades {

  private static final int MAX_PASSES = 8;

  /** An exchange must gain this share of what the site that leaves is worth. */
  private static final double GAIN = 1e-4;

  private final ItemSearch search;
  private final Gains gains;
  private final Control control;
  private final int stations;

  Trades(ItemSearch search) {
    this.search = search;
    this.gains = search.gains;
    this.control = search.control;
    this.stations = search.stations;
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
        .filter(other -> change + after[other] < -least && !search.isChosen(other))
        .anyMatch(search.admitted(item));
  }

  /** Gives up each of some choices in turn for the best other one. */
  private void exchangeEach(List<Integer> choices) {
    int closing = search.closed();
    for (int item : choices) {
      if (search.isChosen(item) && !search.isSurplus(item) && !control.shouldStop()) {
        double least =
            item < stations
                ? search.redundancy.tolerance()
                : GAIN * Math.abs(gains.freshChange(item));
        if (!search.counted || isPromising(item, least)) {
          search.attempt(
              () -> {
                if (search.drop(item)) {
                  search.refill(closing, 0, other -> true);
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
    double limit = search.work() + work;
    boolean improved = true;
    for (int pass = 0;
        improved && pass < MAX_PASSES && search.work() < limit && !control.shouldStop();
        pass++) {
      gains.refreshAll();
      double before = search.value();
      gains.visit(
          search.choices().filter(movable).boxed().toList(),
          this::exchangeEach,
          () -> search.work() >= limit + work || control.shouldStop());
      improved = search.value() < before;
    }
  }

  /** Gives up a few choices that lie together, and keeps what replaces them if it is better. */
  void shake(double work, int leastPatience, SplittableRandom random) {
    double limit = search.work() + work;
    int patience = leastPatience + 3 * (int) search.choices().count();
    for (int failures = 0;
        failures < patience
            && search.choices().count() > 1
            && search.work() < limit
            && !control.shouldFinish(); ) {
      List<Integer> all = search.choices().filter(item -> !search.isSurplus(item)).boxed().toList();
      if (all.isEmpty()) {
        return;
      }
      List<Site> sites = all.stream().map(item -> search.item(item).site()).toList();
      int[] together =
          random.nextInt(4) == 0
              ? random.ints(3, 0, all.size()).distinct().toArray()
              : new SiteTree(search.problem.domain(), sites)
                  .nearest(sites.get(random.nextInt(all.size())), 2 + random.nextInt(4));
      List<Integer> dropped = Indices.pick(all, together);
      double priceExponent = search.counted ? 0 : random.nextDouble(0, 1.3);
      List<Integer> barred = dropped.subList(0, 1 + random.nextInt(dropped.size()));
      double least =
          GAIN * Math.abs(gains.freshChange(dropped.get(0)))
              + (search.closed() > 0 ? search.redundancy.tolerance() : 0);
      failures =
          search.attempt(() -> replace(dropped, barred, priceExponent), least) ? 0 : failures + 1;
    }
  }

  /** The barred items come back only if nothing else can take their place. */
  private void replace(List<Integer> dropped, List<Integer> barred, double priceExponent) {
    Set<Integer> before = Set.copyOf(search.choices().boxed().toList());
    int closing = search.closed();
    dropped.forEach(search::drop);
    search.refill(closing, priceExponent, item -> !barred.contains(item));
    search.refill(closing, priceExponent, item -> true);
    exchangeEach(
        search
            .choices()
            .boxed()
            .filter(item -> !before.contains(item) || dropped.contains(item))
            .toList());
  }
}
