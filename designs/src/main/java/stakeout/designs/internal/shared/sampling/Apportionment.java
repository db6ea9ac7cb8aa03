package stakeout.designs.internal.shared.sampling;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** Shares a sample among strata. */
public final class Apportionment {
  private Apportionment() {}

  /**
   * Returns whole numbers between their limits that add up to a total, and otherwise follow the
   * sizes. Each next site goes to the stratum with the greatest size / (sites + ½).
   */
  public static int[] bySize(double[] sizes, int[] least, int[] most, int total) {
    int[] sites = least.clone();
    PriorityQueue<Integer> waiting =
        new PriorityQueue<>(
            Comparator.<Integer>comparingDouble(h -> -sizes[h] / (sites[h] + 0.5))
                .thenComparing(Comparator.naturalOrder()));
    IntStream.range(0, sizes.length).filter(h -> sites[h] < most[h]).forEach(waiting::add);
    for (int left = total - Arrays.stream(least).sum(); left > 0; left--) {
      int next = waiting.remove();
      sites[next]++;
      if (sites[next] < most[next]) {
        waiting.add(next);
      }
    }
    return sites;
  }
}
