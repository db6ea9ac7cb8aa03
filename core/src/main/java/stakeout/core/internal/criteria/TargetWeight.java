package stakeout.core.internal.criteria;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stakeout.core.Functional;
import stakeout.core.InputException;
import stakeout.core.Observation;
import stakeout.core.SiteFunction;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.criteria.WeightedTargets;

/** A factor on each target's error. */
@FunctionalInterface
public interface TargetWeight {
  TargetWeight ONE = targets -> Vectors.filled(targets.size(), 1);

  double[] of(List<? extends Functional> targets);

  /** Returns listed weights. Targets that are equal share the mean of theirs. */
  static TargetWeight listed(List<? extends Functional> targets, double[] weights) {
    if (weights.length != targets.size()) {
      throw new InputException(
          "there are %s weights for %s targets; give one for each"
              .formatted(weights.length, targets.size()));
    }
    Map<Object, Double> known =
        IntStream.range(0, weights.length)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    t -> key(targets.get(t)),
                    Collectors.averagingDouble(t -> checked(targets.get(t), weights[t]))));
    return asked -> asked.stream().mapToDouble(t -> known.getOrDefault(key(t), 0.0)).toArray();
  }

  /** A value's weight belongs to its place, whichever variable it is of. */
  private static Object key(Functional target) {
    return target instanceof Observation point ? point.ofVariable(0) : target;
  }

  static TargetWeight byPlace(SiteFunction function) {
    SiteFunction remembered = new Remembered(function);
    return targets -> {
      double[] weights = remembered.at(WeightedTargets.sites(targets));
      Arrays.setAll(weights, t -> checked(targets.get(t), weights[t]));
      return weights;
    };
  }

  private static double checked(Functional target, double weight) {
    if (Double.isNaN(weight)) {
      throw new InputException("the target " + target + " has no weight; give it one, or 0");
    }
    return weight >= 0 && Double.isFinite(weight)
        ? weight
        : Checks.nonNegative("the weight of the target " + target, weight);
  }

  default TargetWeight times(TargetWeight other) {
    return targets -> Vectors.product(of(targets), other.of(targets));
  }
}
