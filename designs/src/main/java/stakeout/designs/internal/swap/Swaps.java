package stakeout.designs.internal.swap;

import java.util.List;
import stakeout.core.internal.shared.algebra.Matrix;

/** Scores every exchange of an observation for a candidate at once, by rank-one updates of MSPE. */
public interface Swaps {
  /**
   * Returns the change in the objective if observation i leaves and candidate c enters, in row i
   * and column c. An exchange that would leave a singular system is infinite.
   *
   * @param design indices into the pool, which has the candidates first
   * @param first the first position in the design that may leave; the rows start there
   */
  Matrix changes(int[] design, int first);

  /** Returns the weighted sum of several tables. */
  static Matrix sum(List<Swaps> parts, double[] weights, int[] design, int first) {
    Matrix sum = parts.get(0).changes(design, first).scale(weights[0]);
    for (int k = 1; k < weights.length; k++) {
      sum.add(weights[k], parts.get(k).changes(design, first));
    }
    return sum;
  }

  /** Returns the nominal nanoseconds that each exchange adds to a table. */
  default double costOfEach() {
    return 0;
  }
}
