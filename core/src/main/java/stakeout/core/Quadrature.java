package stakeout.core;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.algebra.Vectors;

/** Nodes with weights that sum to 1, for the mean of a function over a domain. */
public final class Quadrature {
  private final List<Site> nodes;
  private final double[] weights;

  private Quadrature(List<Site> nodes, double[] weights) {
    this.nodes = nodes;
    this.weights = weights;
  }

  /** Returns the rule with weights in these proportions. The list is not copied and may be lazy. */
  public static Quadrature of(List<Site> nodes, double[] weights) {
    double total = Arrays.stream(weights).sum();
    if (nodes.size() != weights.length || !(total > 0)) {
      throw new InputException(
          "a quadrature has %s nodes and %s weights that sum to %s; give each node a positive weight"
              .formatted(nodes.size(), weights.length, Checks.show(total)));
    }
    return new Quadrature(nodes, Arrays.stream(weights).map(weight -> weight / total).toArray());
  }

  /** Returns the rule with equal weights. */
  public static Quadrature of(List<Site> nodes) {
    return of(nodes, Vectors.filled(nodes.size(), 1));
  }

  /** Returns the nodes. */
  public List<Site> nodes() {
    return nodes;
  }

  /** Returns a copy of the weights. */
  public double[] weights() {
    return weights.clone();
  }

  /** Returns Σ wᵢ vᵢ for values at the nodes. */
  public double mean(double[] values) {
    return IntStream.range(0, weights.length).mapToDouble(i -> weights[i] * values[i]).sum();
  }
}
