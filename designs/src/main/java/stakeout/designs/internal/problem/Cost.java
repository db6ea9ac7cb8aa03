package stakeout.designs.internal.problem;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** What a set of items costs, which need not be the sum of their prices. Threads share it. */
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
}
