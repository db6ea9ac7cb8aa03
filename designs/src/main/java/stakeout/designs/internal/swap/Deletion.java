package stakeout.designs.internal.swap;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.core.internal.Parallel;
import stakeout.core.internal.algebra.Matrix;
import stakeout.core.internal.blup.KrigingSystem;

/**
 * Backward deletion: from all the candidates, drops in turn the one whose loss raises the mean
 * error least, by mean(wᵢ²)/Pᵢᵢ. Each step is a rank-one update.
 */
public final class Deletion {
  /** The inverse of the kriging matrix, and the mean of wwᵀ. */
  private record State(Matrix inverse, Matrix squares) {
    static State of(MeanSwaps swaps, int observations) {
      Pool pool = swaps.pool;
      KrigingSystem system =
          new KrigingSystem(
              pool.model, pool.observations.subList(0, observations), pool.trend, pool.algebra);
      Matrix inverse = system.solveStacked(Matrix.identity(swaps.moments.rows));
      return new State(
          inverse, pool.algebra.product(inverse, pool.algebra.product(swaps.moments, inverse)));
    }

    double loss(int i) {
      return inverse.get(i, i) > 0
          ? squares.get(i, i) / inverse.get(i, i)
          : Double.POSITIVE_INFINITY;
    }

    void drop(int i) {
      double[] column = inverse.row(i);
      double[] moments = squares.row(i);
      for (int a = 0; a < column.length; a++) {
        double share = column[a] / column[i];
        double cross = (share * moments[i] - moments[a]) / column[i];
        for (int b = 0; b < column.length; b++) {
          inverse.add(a, b, -share * column[b]);
          squares.add(a, b, cross * column[b] - share * moments[b]);
        }
      }
    }
  }

  private Deletion() {}

  /** Returns the candidates that are left, beside the pool's other observations, which all stay. */
  public static int[] downTo(int size, List<MeanSwaps> parts, double[] weights) {
    Pool pool = parts.get(0).pool;
    List<State> states =
        Parallel.map(parts.size(), k -> State.of(parts.get(k), pool.observations.size()));
    List<Integer> left =
        new ArrayList<>(IntStream.range(0, pool.candidates.size()).boxed().toList());
    while (left.size() > size) {
      Integer cheapest =
          Collections.min(
              left,
              Comparator.comparingDouble(
                  i ->
                      IntStream.range(0, weights.length)
                          .mapToDouble(k -> weights[k] * states.get(k).loss(i))
                          .sum()));
      left.remove(cheapest);
      states.forEach(state -> state.drop(cheapest));
    }
    return left.stream().mapToInt(Integer::intValue).toArray();
  }
}
