package stakeout.core.internal.shared.optimise;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The set that a minimiser must stay in. */
public interface FeasibleSet {
  /** Moves a point to the nearest one in the region, in place. */
  void project(double[] x);

  /**
   * Returns the map that removes from a vector, in place, the directions in which descent is
   * blocked.
   */
  Consumer<double[]> tangent(double[] x, double[] gradient);

  /** Returns the box between two corners, which may be infinite. */
  static FeasibleSet box(double[] lower, double[] upper) {
    return new FeasibleSet() {
      @Override
      public void project(double[] x) {
        Arrays.setAll(x, i -> Math.max(lower[i], Math.min(upper[i], x[i])));
      }

      @Override
      public Consumer<double[]> tangent(double[] x, double[] gradient) {
        int[] blocked =
            IntStream.range(0, x.length)
                .filter(i -> gradient[i] > 0 ? x[i] <= lower[i] : x[i] >= upper[i])
                .toArray();
        return vector -> {
          for (int i : blocked) {
            vector[i] = 0;
          }
        };
      }
    };
  }
}
