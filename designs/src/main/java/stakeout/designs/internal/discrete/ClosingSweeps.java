package stakeout.designs.internal.discrete;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import stakeout.designs.internal.gains.Gains;

/**
 * Closes many stations of a large network region by region, where backward deletion would jump
 * about and condition anew for each. To close one only raises the others' losses. So with k still
 * to close, backward deletion takes any that costs no more than the k-th least does now.
 */
final class ClosingSweeps {
  /** The last few go one at a time, as does all of a small job. */
  private static final int FEW = 40;

  /** A closed station, the tier in which it went, and what it added to the criterion. */
  record Closed(int station, int tier, double change) {}

  private final ItemSearch selection;
  private final Gains gains;
  private final int stations;
  private final List<Closed> closed = new ArrayList<>();
  private int left;

  private ClosingSweeps(ItemSearch selection, Gains gains, int stations, int count) {
    this.selection = selection;
    this.gains = gains;
    this.stations = stations;
    this.left = count;
  }

  /** Closes up to this many more stations, and returns them with the least missed first. */
  static List<Closed> run(ItemSearch selection, Gains gains, int stations, int count) {
    ClosingSweeps sweeps = new ClosingSweeps(selection, gains, stations, count);
    List<IntPredicate> tiers = selection.closingTiers();
    for (int tier = 0; gains.hasRegions() && tier < tiers.size(); ) {
      tier += sweeps.left > FEW && sweeps.sweep(tier, tiers.get(tier)) ? 0 : 1;
    }
    sweeps.closed.sort(Comparator.comparingInt(Closed::tier).thenComparingDouble(Closed::change));
    return sweeps.closed;
  }

  /** Returns false if no station of the tier can close. */
  private boolean sweep(int tier, IntPredicate open) {
    List<Integer> cheapest =
        IntStream.range(0, stations)
            .filter(
                open.and(selection.admitted(-1)).and(item -> Double.isFinite(selection.loss(item))))
            .boxed()
            .sorted(Comparator.comparingDouble(selection::loss))
            .limit(left)
            .toList();
    if (cheapest.isEmpty()) {
      return false;
    }
    double most =
        cheapest.size() < left
            ? Double.MAX_VALUE
            : selection.loss(cheapest.get(cheapest.size() - 1));
    int before = left;
    gains.visit(
        cheapest, region -> closeWithin(new ArrayList<>(region), tier, open, most), () -> false);
    // Losses that were out of date may all have passed the limit, which is progress too.
    return left < before || cheapest.stream().allMatch(item -> selection.loss(item) > most);
  }

  private void closeWithin(List<Integer> region, int tier, IntPredicate open, double most) {
    while (!region.isEmpty()) {
      gains.refresh(region.get(0));
      Integer best = Collections.min(region, Comparator.comparingDouble(selection::loss));
      region.remove(best);
      double change = gains.change(best);
      if (open.test(best)
          && selection.loss(best) <= most
          && selection.admitted(-1).test(best)
          && selection.toggle(best)) {
        closed.add(new Closed(best, tier, change));
        left--;
      }
    }
  }
}
