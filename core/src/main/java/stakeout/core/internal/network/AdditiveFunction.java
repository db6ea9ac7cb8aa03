package stakeout.core.internal.network;

import java.util.List;
import stakeout.core.InputException;
import stakeout.core.StreamNetwork.Edge;
import stakeout.core.internal.shared.Checks;

/** The weights of a tail-up kernel. It is valid if no edge has less than its tributaries' sum. */
public final class AdditiveFunction {
  /** Values that were rounded when they were saved may exceed the sum by this share. */
  private static final double ROUNDING = 0.011;

  private AdditiveFunction() {}

  /** Returns the edges' own values, or their Shreve orders if none has a value. */
  public static double[] of(List<Edge> edges, Drainage drainage) {
    boolean given = edges.stream().anyMatch(edge -> edge.additive().isPresent());
    double[] values = new double[edges.size()];
    double[] inflows = new double[edges.size()];
    for (int edge : drainage.downstreamOrder()) {
      values[edge] = given ? checked(edges.get(edge), inflows[edge]) : Math.max(1, inflows[edge]);
      if (drainage.below(edge) >= 0) {
        inflows[drainage.below(edge)] += values[edge];
      }
    }
    return values;
  }

  private static double checked(Edge edge, double inflow) {
    String name = "the additive function value of edge " + edge.id();
    double value =
        Checks.positive(
            name,
            edge.additive()
                .orElseThrow(
                    () -> new InputException(name + " is missing; give one for all or for none")));
    if (inflow > value * (1 + ROUNDING)) {
      throw new InputException(
          name
              + " is "
              + Checks.show(value)
              + ", but the edges that flow into it sum to "
              + Checks.show(inflow)
              + "; use a quantity that adds up downstream, such as the area drained, or leave"
              + " `additive` out");
    }
    return value;
  }
}
