package stakeout.designs.internal.problem;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A rule on the whole set of chosen items. A search builds a set one item at a time, so a rule says
 * what may join a set, and what the set still lacks. Threads share it.
 */
public interface Constraint {
  Constraint NONE = chosen -> item -> true;

  /** Returns the test of an item that would join these. It is made once, and asked of many. */
  Predicate<Item> beside(List<Item> chosen);

  /** Returns the test of an item that these still need, or nothing if they are enough. */
  default Optional<Predicate<Item>> lacking(List<Item> chosen) {
    return Optional.empty();
  }

  /** Returns the test of the next item to choose: what is lacking comes first. */
  default Predicate<Item> next(List<Item> chosen) {
    return beside(chosen).and(lacking(chosen).orElse(item -> true));
  }

  /** Returns the test of an item that would be the last to join these. */
  default Predicate<Item> completing(List<Item> others) {
    return beside(others)
        .and(item -> lacking(Stream.concat(others.stream(), Stream.of(item)).toList()).isEmpty());
  }

  default boolean holds(List<Item> chosen) {
    return lacking(chosen).isEmpty()
        && IntStream.range(0, chosen.size())
            .allMatch(k -> beside(chosen.subList(0, k)).test(chosen.get(k)));
  }

  default Constraint and(Constraint second) {
    Constraint first = this;
    return new Constraint() {
      @Override
      public Predicate<Item> beside(List<Item> chosen) {
        return first.beside(chosen).and(second.beside(chosen));
      }

      @Override
      public Optional<Predicate<Item>> lacking(List<Item> chosen) {
        return first.lacking(chosen).or(() -> second.lacking(chosen));
      }
    };
  }
}
