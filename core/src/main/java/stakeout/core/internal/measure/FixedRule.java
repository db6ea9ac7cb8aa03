package stakeout.core.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stakeout.core.Atom;
import stakeout.core.Density;
import stakeout.core.Domain;
import stakeout.core.Observation;
import stakeout.core.Quadrature;
import stakeout.core.Site;
import stakeout.core.internal.shared.domain.GaussRule;

/** Nodes and weights on a patch, chosen without looking at the integrand. */
public record FixedRule(List<double[]> nodes, double[] weights) {
  private static final int QUASI_RANDOM_NODES = 8192;
  private static final int[] ORDER_BY_FREE_AXES = {1, 64, 24, 10};

  /** Returns a density as atoms, for a function that is smooth except at the kink. */
  public static List<Atom> atoms(Density density, double @Nullable [] kink) {
    Patch patch = Patch.of(density);
    FixedRule rule =
        patch.free.length > Patch.MAX_ADAPTIVE
            ? quasiRandom(patch)
            : gauss(patch, ORDER_BY_FREE_AXES[patch.free.length], kink);
    return IntStream.range(0, rule.weights.length)
        .mapToObj(
            i ->
                new Atom(
                    new Observation(Site.at(rule.nodes.get(i)), 0, density.derivative()),
                    rule.weights[i] * density.at(rule.nodes.get(i))))
        .toList();
  }

  static FixedRule gauss(Patch patch, int order, double @Nullable [] kink) {
    List<double[]> nodes = List.of(patch.lower);
    double[] weights = {1};
    for (int axis : patch.free) {
      double from = patch.lower[axis];
      double to = patch.upper[axis];
      GaussRule line =
          GaussRule.on(
              kink != null && from < kink[axis] && kink[axis] < to
                  ? new double[] {from, kink[axis], to}
                  : new double[] {from, to},
              order);
      int count = line.nodes().length;
      List<double[]> finer = new ArrayList<>();
      double[] product = new double[weights.length * count];
      for (int i = 0; i < product.length; i++) {
        double[] node = nodes.get(i / count).clone();
        node[axis] = line.nodes()[i % count];
        finer.add(node);
        product[i] = weights[i / count] * line.weights()[i % count] * (to - from);
      }
      nodes = finer;
      weights = product;
    }
    return new FixedRule(nodes, weights);
  }

  static FixedRule quasiRandom(Patch patch) {
    double[][] sides =
        Arrays.stream(patch.free)
            .mapToObj(axis -> new double[] {patch.lower[axis], patch.upper[axis]})
            .toArray(double[][]::new);
    double volume =
        Arrays.stream(sides).mapToDouble(side -> side[1] - side[0]).reduce(1, (a, b) -> a * b);
    Quadrature rule = Domain.box(sides).quadrature(QUASI_RANDOM_NODES, List.of());
    List<double[]> nodes = new ArrayList<>();
    for (Site site : rule.nodes()) {
      double[] node = patch.lower.clone();
      for (int k = 0; k < sides.length; k++) {
        node[patch.free[k]] = site.coordinate(k);
      }
      nodes.add(node);
    }
    return new FixedRule(
        nodes, Arrays.stream(rule.weights()).map(weight -> weight * volume).toArray());
  }

  double integrate(ToDoubleFunction<double[]> function) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * function.applyAsDouble(nodes.get(i));
    }
    return sum;
  }
}
