package stakeout.designs.internal.problem;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * What some items cost, which need not be the sum of their prices, and may depend on their order.
 * Threads share it.
 */
public interface Cost {
  Cost SUM_OF_PRICES =
      new Cost() {
        @Override
        public double of(List<Item> chosen) {
          return chosen.stream().mapToDouble(Item::price).sum();
        }

        @Override
        public ToDoubleFunction<Item> extra(List<Item> chosen) {
          return Item::price;
        }
      };

  double of(List<Item> chosen);

  /** Returns what one more item would add. A quicker estimate must never be too low. */
  default ToDoubleFunction<Item> extra(List<Item> chosen) {
    double before = of(chosen);
    return item -> of(Stream.concat(chosen.stream(), Stream.of(item)).toList()) - before;
  }

  /** Opens the bill of a search among some items, of which these are chosen, in this order. */
  default Bill bill(List<Item> items, int[] chosen) {
    BitSet held = new BitSet();
    Arrays.stream(chosen).forEach(held::set);
    return new PlainBill(this, items, held);
  }

  /** Returns the same purchases in an order that costs no more, with an effort of up to 1. */
  default List<Item> arranged(List<Item> chosen, double effort) {
    return chosen;
  }

  /** Refuses an offer of which nothing can be had at any price, and says why. */
  default void checkAnyAllowed(List<Item> offered) {}

  /** Returns an amount as a message shows what is needed: in few digits, and never too low. */
  static double roundedUp(double amount) {
    return BigDecimal.valueOf(amount).round(new MathContext(5, RoundingMode.CEILING)).doubleValue();
  }
}
