package stakeout.designs.internal.swap;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.core.internal.algebra.Matrix;
import stakeout.core.internal.blup.Conditioning;

/**
 * Backward deletion: from all the candidates, drops in turn the one whose loss raises the mean
 * error least, by mean(wᵢ²)/Pᵢᵢ. Each step is a rank-one update of the inverse of the kriging
 * matrix, and of the mean of wwᵀ.
 */
public record Deletion(Matrix inverse, Matrix squares) {
  static Deletion of(Pool pool, Matrix moments) {
    Matrix inverse =
        Conditioning.of(pool.model, pool.observations, pool.trend, pool.algebra)
            .solveStacked(Matrix.identity(moments.rows));
    return new Deletion(
        inverse, pool.algebra.product(inverse, pool.algebra.product(moments, inverse)));
  }

  private double loss(int i) {
    return inverse.get(i, i) > 0 ? squares.get(i, i) / inverse.get(i, i) : Double.POSITIVE_INFINITY;
  }

  private void drop(int i) {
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

  /** Returns the candidates that are left, beside the pool's other observations, which all stay. */
  public static int[] downTo(int size, int candidates, List<Deletion> states, double[] weights) {
    List<Integer> left = new ArrayList<>(IntStream.range(0, candidates).boxed().toList());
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
