package stakeout.designs.internal.problem;

import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import stakeout.core.Site;

/**
 * What the closings must save.
 *
 * @param runningCost what a station saves if it closes
 */
public record Saving(double amount, ToDoubleFunction<Site> runningCost) {

  /** Returns the least that counts as the amount. Costs such as 0.1 do not add up exactly. */
  public double least() {
    return amount * (1 - 1e-12);
  }

  /** Returns how many of the dearest of some costs add up to a sum, or one more than there are. */
  public static int fewest(DoubleStream costs, double sum) {
    double[] rising = costs.sorted().toArray();
    int count = 0;
    for (double left = sum; left > 0 && count <= rising.length; count++) {
      left -= count < rising.length ? rising[rising.length - 1 - count] : 0;
    }
    return count;
  }
}
