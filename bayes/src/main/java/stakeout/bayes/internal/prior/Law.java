package stakeout.bayes.internal.prior;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.domain.GaussRule;

/** The distribution of one parameter. */
public sealed interface Law {
  /** Returns the value below which this share of the probability lies. */
  double quantile(double share);

  double mean();

  /** Equally likely values, in ascending order. */
  record Listed(List<Double> values) implements Law {
    public static Listed of(String parameter, double... values) {
      Checks.between(
          "the number of values in the prior on " + parameter,
          values.length,
          1,
          PriorMean.MAX_COMBINATIONS);
      return new Listed(
          Arrays.stream(values)
              .map(value -> Checks.finite(parameter, value))
              .sorted()
              .boxed()
              .toList());
    }

    @Override
    public double quantile(double share) {
      return values.get(Math.min(values.size() - 1, (int) (share * values.size())));
    }

    @Override
    public double mean() {
      return values.stream().mapToDouble(value -> value).average().orElseThrow();
    }

    @Override
    public String toString() {
      return "values " + Checks.abbreviate(values);
    }
  }

  /**
   * An increasing function of a standard variable, so that two kinds of rule serve every family.
   *
   * @param flat whether the parameter itself is uniform
   */
  record Continuous(String description, Standard standard, DoubleUnaryOperator map, boolean flat)
      implements Law {
    public double at(double t) {
      return map.applyAsDouble(standard.inside(t));
    }

    @Override
    public double quantile(double share) {
      return map.applyAsDouble(standard.quantile(share));
    }

    @Override
    public double mean() {
      double[] breaks = standard.breaks();
      double from = breaks[0];
      double width = breaks[breaks.length - 1] - from;
      GaussRule rule = GaussRule.on(GaussRule.subdivide(breaks, 24), 12);
      double[] t = rule.nodes();
      return IntStream.range(0, t.length)
          .mapToDouble(i -> width * rule.weights()[i] * standard.density(t[i]) * at(t[i]))
          .sum();
    }

    @Override
    public String toString() {
      return description;
    }
  }
}
