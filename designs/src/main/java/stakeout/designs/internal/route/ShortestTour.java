package stakeout.designs.internal.route;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.core.internal.shared.algebra.Vectors;

/** The shortest outings to a few stops, by Held and Karp's recursion over their subsets. */
final class ShortestTour {

  static final int MAX_STOPS = 12;

  private final Legs legs;
  private final int[] stops;

  /** For each subset and each of its stops, the least effort from the base through all to that. */
  private final double[][] reaching;

  private ShortestTour(Legs legs, int[] stops) {
    this.legs = legs;
    this.stops = stops;
    this.reaching = new double[1 << stops.length][stops.length];
    for (int set = 1; set < reaching.length; set++) {
      for (int last = 0; last < stops.length; last++) {
        reaching[set][last] =
            has(set, last) ? through(set ^ (1 << last), stops[last]) : Double.POSITIVE_INFINITY;
      }
    }
    legs.count((double) reaching.length * stops.length * stops.length);
  }

  static Tour of(Legs legs, int[] stops) {
    ShortestTour all = new ShortestTour(legs, stops);
    return Tour.of(legs, all.days().stream().map(all::order).toList());
  }

  private static boolean has(int set, int stop) {
    return (set & (1 << stop)) != 0;
  }

  /** Returns the least effort from the base through a subset to a place. */
  private double through(int set, int place) {
    if (set == 0) {
      return legs.from(0)[place];
    }
    int last = lastBefore(set, place);
    return reaching[set][last] + legs.from(stops[last])[place];
  }

  private int lastBefore(int set, int place) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int last = 0; last < stops.length; last++) {
      double effort = reaching[set][last] + legs.from(stops[last])[place];
      if (effort < least) {
        least = effort;
        best = last;
      }
    }
    return best;
  }

  private int[] order(int set) {
    int[] order = new int[Integer.bitCount(set)];
    int left = set;
    for (int at = order.length - 1; at >= 0; at--) {
      int last = lastBefore(left, at == order.length - 1 ? 0 : order[at + 1]);
      order[at] = stops[last];
      left ^= 1 << last;
    }
    return order;
  }

  /** Returns the subsets, each within a day, whose outings are shortest together. */
  private List<Integer> days() {
    int all = reaching.length - 1;
    if (!legs.hasDays()) {
      return List.of(all);
    }
    double[] round = Vectors.of(all + 1, this::withinADay);
    double[] least = new double[all + 1];
    int[] first = new int[all + 1];
    for (int set = 1; set <= all; set++) {
      least[set] = Double.POSITIVE_INFINITY;
      for (int part = set; part >= Integer.highestOneBit(set); part = (part - 1) & set) {
        if (round[part] + least[set ^ part] < least[set]) {
          least[set] = round[part] + least[set ^ part];
          first[set] = part;
        }
      }
    }
    List<Integer> days = new ArrayList<>();
    for (int left = all; left > 0; left ^= first[left]) {
      days.add(first[left]);
    }
    return days;
  }

  private double withinADay(int set) {
    double effort = through(set, 0);
    double visits =
        IntStream.range(0, stops.length)
            .filter(k -> has(set, k))
            .mapToDouble(k -> legs.visits[stops[k]])
            .sum();
    return Integer.bitCount(set) == 1 || legs.rate * effort + visits <= legs.day
        ? effort
        : Double.POSITIVE_INFINITY;
  }
}
