package stakeout.designs.internal.revise;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * A design, and what each of some switches would do to its criterion. A switch is an observation
 * that can enter the design or leave it.
 */
interface Gains {
  /**
   * Returns the change if a switch is thrown, which is infinite if that leaves a singular system.
   */
  double change(int item);

  /** Brings a switch's change up to date. Returns false if it was so already. */
  boolean refresh(int item);

  /** Throws a switch whose change is up to date and finite. */
  void toggle(int item);

  /**
   * Returns a guess at every change once a switch is thrown, if that is much cheaper than to throw.
   */
  default Optional<double[]> preview(int item) {
    return Optional.empty();
  }

  /** Tells whether the switches lie in regions, whose gains are dear to bring back once left. */
  default boolean hasRegions() {
    return false;
  }

  /** Hands over some switches a region at a time, with its gains ready, until that is enough. */
  default void visit(List<Integer> items, Consumer<List<Integer>> visitor, BooleanSupplier enough) {
    visitor.accept(items);
  }

  /** Returns the work so far, in nominal nanoseconds. */
  double work();

  default double freshChange(int item) {
    refresh(item);
    return change(item);
  }

  /** Brings all that is cheap to refresh up to date. */
  default void refreshAll() {}
}
