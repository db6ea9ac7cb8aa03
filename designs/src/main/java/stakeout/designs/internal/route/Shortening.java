package stakeout.designs.internal.route;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Shortens a tour. Runs of stops that lie together are taken out and put back where they fit best,
 * and a longer tour is kept with a chance that falls as the work goes on.
 */
final class Shortening {

  private static final int ROUNDS_A_STOP = 150;

  /** The most stops times rounds, since a round's work grows with the stops. */
  private static final double MOST_WORK = 3e7;

  private static final int LONGEST_RUN = 10;
  private static final int MOST_RUNS = 3;
  private static final int NEIGHBOURS = 25;

  /** The first and the last temperature, as shares of the mean leg. */
  private static final double HOT = 0.5;

  private static final double COLD = 0.02;

  private final Legs legs;
  private final int[] stops;
  private final Map<Integer, int[]> neighbours = new HashMap<>();
  private final SplittableRandom random = new SplittableRandom(1);

  private Shortening(Tour tour) {
    this.legs = tour.legs;
    this.stops = tour.stops();
  }

  /** Returns a tour of the same stops that is no longer, with an effort of up to 1. */
  static Tour of(Tour tour, double effort) {
    Shortening search = new Shortening(tour);
    int count = search.stops.length;
    return count <= ShortestTour.MAX_STOPS
        ? ShortestTour.of(tour.legs, search.stops)
        : search.annealed(
            tour, (int) (effort * Math.min(ROUNDS_A_STOP * count, MOST_WORK / count)), effort);
  }

  private Tour annealed(Tour start, int rounds, double effort) {
    Tour best = start.copy();
    best.untangle();
    Tour current = best;
    double least = best.effort();
    double now = least;
    // A short search has no time to cool.
    double first = (COLD + (HOT - COLD) * effort) * least / stops.length;
    double last = COLD * least / stops.length;
    for (int round = 0; round < rounds && least > 0; round++) {
      Tour other = rebuilt(current);
      if (round % stops.length == 0) {
        other.untangle();
      }
      double temperature = first * Math.pow(last / first, (double) round / rounds);
      double own = other.effort();
      if (own < now - temperature * Math.log(1 - random.nextDouble()) && other.fitsTheDays()) {
        current = other;
        now = own;
        best = own < least ? other : best;
        least = Math.min(own, least);
      }
    }
    best.untangle();
    return best;
  }

  private Tour rebuilt(Tour tour) {
    int[] order = tour.stops();
    int[] near = neighbours.computeIfAbsent(stops[random.nextInt(stops.length)], this::nearest);
    BitSet out = new BitSet();
    int runs = 1 + random.nextInt(MOST_RUNS);
    for (int k = 0; k < near.length && runs > 0; k++) {
      if (!out.get(near[k])) {
        int length = 1 + random.nextInt(LONGEST_RUN);
        int from = Math.max(0, Ints.indexOf(order, near[k]) - random.nextInt(length));
        Arrays.stream(order, from, Math.min(order.length, from + length)).forEach(out::set);
        runs--;
      }
    }
    Tour other = tour.copy();
    other.remove(out::get);
    int[] loose = out.stream().toArray();
    for (int left = loose.length; left > 0; left--) {
      int next = random.nextInt(left);
      other.insert(loose[next]);
      loose[next] = loose[left - 1];
    }
    return other;
  }

  private int[] nearest(int stop) {
    double[] efforts = legs.from(stop);
    legs.count(30.0 * stops.length);
    return Arrays.stream(stops)
        .boxed()
        .sorted(Comparator.comparingDouble(other -> efforts[other]))
        .limit(NEIGHBOURS)
        .mapToInt(other -> other)
        .toArray();
  }
}
