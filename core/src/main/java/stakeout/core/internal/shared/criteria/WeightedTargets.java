package stakeout.core.internal.shared.criteria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import stakeout.core.ErrorCriterion;
import stakeout.core.Functional;
import stakeout.core.InputException;
import stakeout.core.Observation;
import stakeout.core.Quadrature;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;

/** The targets of a mean, each with the factor on its error. */
public record WeightedTargets(List<? extends Functional> targets, double[] weights) {
  /** Returns a criterion's listed targets if it has any, and else those at a rule's nodes. */
  public static WeightedTargets of(ErrorCriterion criterion, Supplier<Quadrature> rule) {
    if (!criterion.targets().isEmpty()) {
      int count = criterion.targets().size();
      double[] shares = Vectors.filled(count, 1.0 / count);
      return new WeightedTargets(criterion.targets(), criterion.weigh(criterion.targets(), shares));
    }
    Quadrature nodes = rule.get();
    List<Observation> targets = SiteErrors.values(nodes.nodes(), criterion.variable());
    return new WeightedTargets(targets, criterion.weigh(targets, nodes.weights()));
  }

  /**
   * Returns the nodes of a rule that is not refined. It is a power of two, so that designs of about
   * one size share it, and with it most of its error.
   */
  public static int nodesFor(int sites) {
    return (int) Math.min(1 << 17, Long.highestOneBit(Math.max(8192, 16L * sites)));
  }

  /**
   * Returns a rule of about this many nodes, even on a finite domain.
   *
   * @param offset which point stands for each run of such a domain's, from 0 for the first up to 1
   */
  public static WeightedTargets about(ErrorCriterion criterion, int nodes, double offset) {
    return of(
        criterion,
        () -> {
          Quadrature rule = criterion.domain().quadrature(nodes, List.of());
          int size = rule.nodes().size();
          // A finite domain gives all its points, and weights may be known at those alone.
          return size < 2 * nodes
              ? rule
              : Quadrature.of(
                  IntStream.range(0, nodes)
                      .mapToObj(k -> rule.nodes().get((int) ((k + offset) * size / nodes)))
                      .toList());
        });
  }

  /** Returns the places of targets that are values or derivatives. */
  public static List<Site> sites(List<? extends Functional> targets) {
    List<Site> sites = new ArrayList<>();
    for (Functional target : targets) {
      if (!(target instanceof Observation point)) {
        throw new InputException(
            "a function of place needs targets at points, and one is an average; list its weight"
                + " instead");
      }
      sites.add(point.site());
    }
    return sites;
  }

  public WeightedTargets select(int[] indices) {
    return new WeightedTargets(Indices.pick(targets, indices), Vectors.select(weights, indices));
  }

  /** Returns the square roots of the weights from one up to another. */
  public double[] roots(int from, int to) {
    return Arrays.stream(weights, from, to).map(Math::sqrt).toArray();
  }

  public double sum(double[] errors) {
    return IntStream.range(0, weights.length).mapToDouble(t -> weights[t] * errors[t]).sum();
  }
}
