package stakeout.core.internal.shared.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class KdTreeTest {
  @Property(seed = "5", tries = 20)
  void theTreeOrdersByMaximinAndFindsTheNearestEarlierPoints(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 150) int size) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] grid = {
      random.ints(size, 0, 12).asDoubleStream().toArray(),
      random.ints(size, 0, 12).asDoubleStream().toArray()
    };
    int[] rank = KdTree.of(grid).maximinRanks();
    KdTree tree = KdTree.of(grid).ranked(rank);
    double[] gaps = new double[size];
    for (int i = 0; i < size; i++) {
      int own = i;
      IntToDoubleFunction distance =
          j -> Math.hypot(grid[0][j] - grid[0][own], grid[1][j] - grid[1][own]);
      double[] nearest =
          IntStream.range(0, size)
              .filter(j -> rank[j] < rank[own])
              .mapToDouble(distance)
              .sorted()
              .limit(5)
              .toArray();
      assertThat(
              Arrays.stream(tree.nearest(new double[] {grid[0][i], grid[1][i]}, 5, rank[i]))
                  .mapToDouble(distance)
                  .toArray())
          .containsExactly(nearest, within(1e-12));
      gaps[rank[i]] = nearest.length == 0 ? -100 : -Math.rint(1e9 * nearest[0]) / 1e9;
    }
    assertThat(gaps).isSorted();
  }
}
