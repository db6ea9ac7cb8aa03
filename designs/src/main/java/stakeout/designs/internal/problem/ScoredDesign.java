package stakeout.designs.internal.problem;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.Score;

/**
 * A design with its score by the criterion itself, and its cost if it was bought.
 *
 * @param bought the items that have prices of their own, in the order that has that cost
 */
public record ScoredDesign(Design design, Score score, OptionalDouble cost, List<Item> bought) {
  public double value() {
    return score.value();
  }

  public ScoredDesign costing(double amount) {
    return new ScoredDesign(design, score, OptionalDouble.of(amount), bought);
  }

  public ScoredDesign buying(List<Item> items, Cost prices) {
    return new ScoredDesign(design, score, OptionalDouble.of(prices.of(items)), items);
  }

  public ScoredDesign warning(List<String> first) {
    List<String> all = Stream.concat(first.stream(), score.warnings().stream()).toList();
    return new ScoredDesign(
        design, new Score(value(), score.error(), score.solver(), all), cost, bought);
  }
}
