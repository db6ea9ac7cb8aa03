package stakeout.designs.internal.gains;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * A design, and what each of some items would do to its criterion. An item is like a switch, which
 * a search throws to choose it and again to give it up.
 */
public interface Gains {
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
    items.stream()
        .takeWhile(item -> !enough.getAsBoolean())
        .forEach(item -> visitor.accept(List.of(item)));
  }

  /** Returns the design's value by the criterion, if the changes are only a guide to it. */
  default OptionalDouble checkedValue() {
    return OptionalDouble.empty();
  }

  /** Tells whether an item is not worth buying at any price. */
  default boolean isIdle(int item) {
    return false;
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
