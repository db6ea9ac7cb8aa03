package stakeout.core.internal.shared.optimise;

import java.util.Arrays;
import java.util.function.Consumer;
import stakeout.core.internal.shared.Indices;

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
            Indices.where(x.length, i -> gradient[i] > 0 ? x[i] <= lower[i] : x[i] >= upper[i]);
        return vector -> {
          for (int i : blocked) {
            vector[i] = 0;
          }
        };
      }
    };
  }
}
