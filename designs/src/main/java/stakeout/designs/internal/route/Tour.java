package stakeout.designs.internal.route;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * Some outings as one row of places, with the base before, between and after them. Where a day has
 * a limit, the last outing is an empty one, so that a stop can always begin another.
 */
final class Tour {

  /** A change must save this share of what it replaces, or it might be round-off. */
  private static final double REAL = 1e-10;

  final Legs legs;
  private int[] row;

  private Tour(Legs legs, int[] row) {
    this.legs = legs;
    this.row = row;
  }

  /** Takes each outing's stops. */
  static Tour of(Legs legs, List<int[]> outings) {
    Tour tour = new Tour(legs, new int[0]);
    tour.set(
        Ints.concat(
            outings.stream().map(stops -> Ints.concat(stops, new int[1])).toArray(int[][]::new)));
    return tour;
  }

  /** Returns the shortest outings that keep this order (Beasley's split). */
  static Tour inOrder(Legs legs, int[] stops) {
    if (!legs.hasDays()) {
      return of(legs, List.of(stops));
    }
    double[] home = legs.from(0);
    double[] least = Vectors.filled(stops.length + 1, Double.POSITIVE_INFINITY);
    int[] begins = new int[stops.length + 1];
    least[0] = 0;
    for (int first = 0; first < stops.length; first++) {
      double out = 0;
      double visits = 0;
      for (int last = first; last < stops.length && legs.rate * out + visits <= legs.day; last++) {
        out += legs.from(last == first ? 0 : stops[last - 1])[stops[last]];
        visits += legs.visits[stops[last]];
        double round = out + home[stops[last]];
        if ((last == first || legs.rate * round + visits <= legs.day)
            && least[first] + round < least[last + 1]) {
          least[last + 1] = least[first] + round;
          begins[last + 1] = first;
        }
      }
    }
    List<int[]> outings = new ArrayList<>();
    for (int end = stops.length; end > 0; end = begins[end]) {
      outings.add(0, Arrays.copyOfRange(stops, begins[end], end));
    }
    return of(legs, outings);
  }

  /** Takes a row that may have empty outings. */
  private void set(int[] loose) {
    int[] tight = new int[loose.length + 3];
    int size = 1;
    for (int place : loose) {
      if (place > 0 || tight[size - 1] > 0) {
        tight[size++] = place;
      }
    }
    row = Arrays.copyOf(tight, size == 1 || legs.hasDays() ? size + 1 : size);
  }

  /** No row is changed in place, so copies share theirs. */
  Tour copy() {
    return new Tour(legs, row);
  }

  int[] stops() {
    return Arrays.stream(row).filter(place -> place > 0).toArray();
  }

  List<int[]> outings() {
    int[] bases = Indices.where(row.length, at -> row[at] == 0);
    return IntStream.range(1, bases.length)
        .mapToObj(k -> Arrays.copyOfRange(row, bases[k - 1] + 1, bases[k]))
        .filter(stops -> stops.length > 0)
        .toList();
  }

  private double leg(int at) {
    return legs.from(row[at])[row[at + 1]];
  }

  double effort() {
    double sum = 0;
    for (int at = 0; at + 1 < row.length; at++) {
      sum += leg(at);
    }
    return sum;
  }

  double cost() {
    return legs.rate * effort() + Arrays.stream(row).mapToDouble(place -> legs.visits[place]).sum();
  }

  /** On roads, an outing may grow when it loses a stop that was on a short cut. */
  boolean fitsTheDays() {
    return Doubles.min(room()) >= -REAL * legs.day;
  }

  /** Returns what its outing has cost on leaving each place of the row. */
  private double[] spent() {
    double[] spent = new double[row.length];
    for (int at = 1; at < row.length; at++) {
      spent[at] = row[at] == 0 ? 0 : spent[at - 1] + legs.rate * leg(at - 1) + legs.visits[row[at]];
    }
    return spent;
  }

  /** Returns what the outing of each leg leaves of the day. */
  private double[] room() {
    double[] room = Vectors.filled(row.length - 1, legs.day);
    if (legs.hasDays()) {
      double[] spent = spent();
      for (int at = room.length - 1; at >= 0; at--) {
        room[at] = row[at + 1] == 0 ? legs.day - spent[at] - legs.rate * leg(at) : room[at + 1];
      }
    }
    return room;
  }

  /**
   * Returns the least that each place would add as one more stop; infinity if no day reaches it.
   */
  double[] extras() {
    double[] least = Vectors.filled(legs.size(), Double.POSITIVE_INFINITY);
    double[] room = room();
    for (int at = 0; at < room.length; at++) {
      double[] before = legs.from(row[at]);
      double[] after = legs.from(row[at + 1]);
      double leg = leg(at);
      for (int place = 0; place < least.length; place++) {
        double extra = legs.rate * (before[place] + after[place] - leg) + legs.visits[place];
        if (extra < least[place] && extra <= room[at]) {
          least[place] = extra;
        }
      }
    }
    legs.count(0.5 * room.length * least.length);
    Arrays.setAll(
        least, place -> legs.alone(place) > legs.day ? Double.POSITIVE_INFINITY : least[place]);
    return least;
  }

  /** The leg into which a stop fits best, and the effort that it adds there. */
  record Gap(int leg, double detour) {}

  /** Takes the stop's effort from each place. One that no day can reach gets a day of its own. */
  Gap gapFor(IntToDoubleFunction effort, double visit) {
    double[] room = room();
    int best = room.length - 1;
    double least = Double.POSITIVE_INFINITY;
    double before = effort.applyAsDouble(0);
    for (int at = 0; at < room.length; at++) {
      double after = effort.applyAsDouble(row[at + 1]);
      double detour = before + after - leg(at);
      if (detour < least && legs.rate * detour + visit <= room[at]) {
        least = detour;
        best = at;
      }
      before = after;
    }
    legs.count(3.0 * room.length);
    return new Gap(best, least);
  }

  void insert(int place) {
    int leg = gapFor(stop -> legs.from(stop)[place], legs.visits[place]).leg;
    int[] longer = new int[row.length + 1];
    System.arraycopy(row, 0, longer, 0, leg + 1);
    longer[leg + 1] = place;
    System.arraycopy(row, leg + 1, longer, leg + 2, row.length - leg - 1);
    set(longer);
  }

  void remove(IntPredicate gone) {
    set(Arrays.stream(row).filter(place -> place == 0 || !gone.test(place)).toArray());
  }

  /** Returns what it would save to leave out a stop. */
  double refund(int place) {
    int at = Ints.indexOf(row, place);
    return legs.rate * (leg(at - 1) + leg(at) - legs.from(row[at - 1])[row[at + 1]])
        + legs.visits[place];
  }

  /** Reverses parts of the row while that shortens it (2-opt), across outings too. */
  void untangle() {
    boolean shorter = true;
    while (shorter) {
      shorter = false;
      for (int first = 0; first + 3 < row.length; first++) {
        shorter |= reverseAfter(first);
      }
      legs.count(0.5 * row.length * row.length);
    }
  }

  private boolean reverseAfter(int first) {
    double[] outer = legs.from(row[first]);
    double[] inner = legs.from(row[first + 1]);
    double own = leg(first);
    boolean across = row[first + 1] == 0;
    for (int last = first + 2; last + 1 < row.length; last++) {
      across |= row[last] == 0;
      double one = outer[row[last]];
      double other = inner[row[last + 1]];
      if (one + other < (own + leg(last)) * (1 - REAL)
          && (!across || fitsAcross(first, last, one, other))) {
        int[] turned = row.clone();
        Ints.reverse(turned, first + 1, last + 1);
        set(turned);
        return true;
      }
    }
    return false;
  }

  /** The beginnings of two outings would make one, and their ends another. */
  private boolean fitsAcross(int first, int last, double one, double other) {
    double[] spent = spent();
    double[] room = room();
    IntToDoubleFunction rest = at -> legs.day - room[at] - spent[at] - legs.rate * leg(at);
    legs.count(3.0 * row.length);
    return spent[first] + spent[last] + legs.rate * one <= legs.day
        && rest.applyAsDouble(first) + rest.applyAsDouble(last) + legs.rate * other <= legs.day;
  }
}
