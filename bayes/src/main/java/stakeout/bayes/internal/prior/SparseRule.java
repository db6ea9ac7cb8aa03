package stakeout.bayes.internal.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import stakeout.core.internal.shared.domain.GaussRule;

/**
 * The mean over several continuous parameters, by the dimension-adaptive sparse grid of Gerstner
 * and Griebel (2003) on Gauss rules. It spends its nodes on the parameters, and the interactions,
 * that matter. The error is the sum of the increments on the frontier.
 */
final class SparseRule {
  private static final int[] ORDERS = {1, 3, 5, 7, 11, 15, 21, 31, 45, 63};

  /** A node this light is left at the centre's value, so that deep tails are not visited. */
  private static final double NEGLIGIBLE = 1e-13;

  private final List<Standard> standards;
  private final Function<double[], Mean> function;
  private final Map<List<Integer>, Double> products = new HashMap<>();
  private final Map<List<Integer>, Double> frontier = new LinkedHashMap<>();
  private final Set<List<Integer>> settled = new HashSet<>();
  private final Map<List<Double>, Optional<Mean>> known = new HashMap<>();
  private final Mean centre;
  private double value;
  private double noise;
  private double stuck;
  private int evaluations;

  private SparseRule(List<Standard> standards, Function<double[], Mean> function) {
    this.standards = standards;
    this.function = function;
    this.centre = function.apply(standards.stream().mapToDouble(Standard::median).toArray());
    this.value = centre.value();
    this.noise = centre.noise();
  }

  static Mean mean(List<Standard> standards, Function<double[], Mean> function, int evaluations) {
    return new SparseRule(standards, function).refine(evaluations);
  }

  private Mean refine(int budget) {
    List<Integer> origin = Collections.nCopies(standards.size(), 0);
    products.put(origin, centre.value());
    settle(origin, Math.abs(centre.value()));
    // A parameter can seem idle at the centre, so the first steps are taken whatever they show.
    for (List<Integer> first : List.copyOf(frontier.keySet())) {
      settle(first, Math.abs(Objects.requireNonNull(frontier.remove(first))));
    }
    while (true) {
      double open = frontier.values().stream().mapToDouble(Math::abs).sum();
      Mean mean = new Mean(value, noise, open + stuck, 0);
      if (open <= mean.tolerance() || evaluations >= budget) {
        return mean;
      }
      List<Integer> largest =
          Collections.max(
                  frontier.entrySet(), Comparator.comparingDouble(e -> Math.abs(e.getValue())))
              .getKey();
      settle(largest, Math.abs(Objects.requireNonNull(frontier.remove(largest))));
    }
  }

  private void settle(List<Integer> levels, double increment) {
    settled.add(levels);
    for (int axis = 0; axis < levels.size(); axis++) {
      List<Integer> next = stepped(levels, axis, 1);
      if (IntStream.range(0, next.size())
          .allMatch(a -> next.get(a) == 0 || settled.contains(stepped(next, a, -1)))) {
        OptionalDouble product =
            next.get(axis) < ORDERS.length ? product(next) : OptionalDouble.empty();
        if (product.isPresent()) {
          products.put(next, product.getAsDouble());
          double gain = increment(next, 0);
          frontier.put(next, gain);
          value += gain;
        } else {
          stuck += increment;
        }
      }
    }
  }

  /** Returns the difference of the product rules along every axis from {@code axis} on. */
  private double increment(List<Integer> levels, int axis) {
    if (axis == levels.size()) {
      return Objects.requireNonNull(products.get(levels));
    }
    return increment(levels, axis + 1)
        - (levels.get(axis) == 0 ? 0 : increment(stepped(levels, axis, -1), axis + 1));
  }

  private OptionalDouble product(List<Integer> levels) {
    List<GaussRule> rules =
        IntStream.range(0, levels.size())
            .mapToObj(a -> standards.get(a).rule(ORDERS[levels.get(a)]))
            .toList();
    int count = rules.stream().mapToInt(rule -> rule.nodes().length).reduce(1, (a, b) -> a * b);
    Mean sum = Mean.ZERO;
    for (int node = 0; node < count; node++) {
      double[] point = new double[rules.size()];
      double weight = 1;
      boolean far = false;
      for (int axis = 0, rest = node; axis < point.length; axis++) {
        GaussRule rule = rules.get(axis);
        point[axis] = rule.nodes()[rest % rule.nodes().length];
        weight *= rule.weights()[rest % rule.nodes().length];
        far |= standards.get(axis).isFarInTail(point[axis]);
        rest /= rule.nodes().length;
      }
      Optional<Mean> mean = weight < NEGLIGIBLE ? Optional.of(centre) : at(point, far);
      if (mean.isEmpty()) {
        return OptionalDouble.empty();
      }
      sum = sum.plus(mean.get().times(weight));
    }
    noise = Math.max(noise, sum.noise());
    return OptionalDouble.of(sum.value());
  }

  private Optional<Mean> at(double[] point, boolean far) {
    return known.computeIfAbsent(
        Arrays.stream(point).boxed().toList(),
        unused -> {
          evaluations++;
          return Mean.attempt(() -> function.apply(point), far);
        });
  }

  private static List<Integer> stepped(List<Integer> levels, int axis, int step) {
    List<Integer> next = new ArrayList<>(levels);
    next.set(axis, levels.get(axis) + step);
    return next;
  }
}
