package stakeout.designs.internal.route;

import java.util.List;

/**
 * The efforts between the base, which is place 0, and some other places, with what they and the
 * visits cost. A place's efforts are worked out when it first becomes a stop.
 */
final class Legs {

  /** Past this many efforts, those of a place that is given up are forgotten. */
  private static final double MOST_KEPT = 5e6;

  private static final double WORK_AN_EFFORT = 80;

  /** The cost of a unit of effort. */
  final double rate;

  /** The most that one outing may cost. */
  final double day;

  final double[] visits;

  private final Ways ways;
  private final List<Ways.Spot> spots;
  private final double[][] rows;
  private int kept;
  private double work;

  Legs(Ways ways, List<Ways.Spot> spots, double[] visits, double rate, double day) {
    this.ways = ways;
    this.spots = spots;
    this.visits = visits;
    this.rate = rate;
    // Costs such as 0.1 do not add up exactly.
    this.day = day * (1 + 1e-12);
    this.rows = new double[spots.size()][];
  }

  int size() {
    return rows.length;
  }

  boolean hasDays() {
    return Double.isFinite(day);
  }

  double[] from(int place) {
    double[] row = rows[place];
    if (row == null) {
      row = spots.stream().mapToDouble(ways.from(spots.get(place))).toArray();
      rows[place] = row;
      kept++;
      work += ways.work() + WORK_AN_EFFORT * row.length;
    }
    return row;
  }

  /** Returns the cost of an outing to one place alone. */
  double alone(int place) {
    return 2 * rate * from(0)[place] + visits[place];
  }

  void release(int place) {
    if ((double) kept * rows.length > MOST_KEPT && rows[place] != null) {
      rows[place] = null;
      kept--;
    }
  }

  /** Counts the work of so many looks at an effort. */
  void count(double looks) {
    work += 3 * looks;
  }

  double work() {
    return work;
  }
}
