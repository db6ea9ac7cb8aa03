package stakeout.designs.internal.route;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import stakeout.designs.internal.problem.Bill;
import stakeout.designs.internal.problem.Item;

/** The outings of one search, into which each new site is fitted. Item k is place k + 1. */
final class RouteBill implements Bill {

  private final List<Item> items;
  private final Legs legs;
  private final BitSet held = new BitSet();
  private Tour tour;
  private boolean tangled;

  RouteBill(List<Item> items, Legs legs, int[] chosen) {
    this.items = items;
    this.legs = legs;
    Arrays.stream(chosen).forEach(held::set);
    this.tour =
        Tour.inOrder(
            legs,
            Arrays.stream(chosen)
                .filter(item -> !items.get(item).closes())
                .map(item -> item + 1)
                .toArray());
  }

  private Tour untangled() {
    if (tangled) {
      tour.untangle();
      tangled = false;
    }
    return tour;
  }

  @Override
  public IntStream chosen() {
    return IntStream.concat(
        held.stream().filter(item -> items.get(item).closes()),
        Arrays.stream(untangled().stops()).map(place -> place - 1));
  }

  @Override
  public double total() {
    return untangled().fitsTheDays() ? tour.cost() : Double.POSITIVE_INFINITY;
  }

  @Override
  public IntToDoubleFunction extra() {
    double[] extras = untangled().extras();
    return item -> extras[item + 1];
  }

  @Override
  public double refund(int item) {
    return untangled().refund(item + 1);
  }

  @Override
  public void toggle(int item) {
    held.flip(item);
    if (items.get(item).closes()) {
      return;
    }
    if (held.get(item)) {

      tour.insert(item + 1);
    } else {
      tour.remove(place -> place == item + 1);
      legs.release(item + 1);
    }
    tangled = true;
  }

  @Override
  public Runnable mark() {
    Tour marked = untangled().copy();
    return () -> {
      tour = marked.copy();
      tangled = false;
    };
  }

  @Override
  public void rearrange(double effort) {
    tour = Shortening.of(untangled(), effort);
  }

  @Override
  public double work() {
    return legs.work();
  }
}
