package stakeout.designs.internal.problem;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The cost of one search's choice, kept up to date as that changes. So a cost may rest on an
 * arrangement, such as a route, that would be dear to work out anew. Items go by their indices.
 */
public interface Bill {

  /** Returns the chosen items, in the order in which {@link Cost#of} gives the total. */
  IntStream chosen();

  double total();

  /** Returns what one more item would add, until the next change. It is never too low. */
  IntToDoubleFunction extra();

  /** Returns what it would save to give up a chosen item. */
  double refund(int item);

  /** Chooses an item or gives it up. */
  void toggle(int item);

  /** Returns what brings back the present arrangement, once the choice is the same again. */
  default Runnable mark() {
    return () -> {};
  }

  /** Looks for a cheaper arrangement of the same choice, with an effort of up to 1. */
  default void rearrange(double effort) {}

  /** Returns the work so far, in nominal nanoseconds. */
  default double work() {
    return 0;
  }
}
