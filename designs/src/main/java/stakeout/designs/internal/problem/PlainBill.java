package stakeout.designs.internal.problem;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A bill that asks its cost anew each time. */
record PlainBill(Cost cost, List<Item> items, BitSet held) implements Bill {

  private List<Item> listed(IntStream indices) {
    return indices.mapToObj(items::get).toList();
  }

  @Override
  public IntStream chosen() {
    return held.stream();
  }

  @Override
  public double total() {
    return cost.of(listed(chosen()));
  }

  @Override
  public IntToDoubleFunction extra() {
    ToDoubleFunction<Item> extra = cost.extra(listed(chosen()));
    return item -> extra.applyAsDouble(items.get(item));
  }

  @Override
  public double refund(int item) {
    return total() - cost.of(listed(chosen().filter(other -> other != item)));
  }

  @Override
  public void toggle(int item) {
    held.flip(item);
  }
}
