package stakeout.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import stakeout.core.internal.shared.Checks;

/** One axis of a product design: finitely many points, or whole intervals. */
public final class Axis {
  private final double[] points;
  private final List<double[]> intervals;
  private final boolean slopes;

  private Axis(double[] points, List<double[]> intervals, boolean slopes) {
    this.points = points;
    this.intervals = intervals;
    this.slopes = slopes;
  }

  /** Returns an axis with these distinct points, which it sorts. */
  public static Axis at(double... points) {
    if (points.length == 0) {
      throw new InputException("an axis of a design has no points; give at least one");
    }
    double[] sorted = points.clone();
    Arrays.sort(sorted);
    for (int i = 0; i < sorted.length; i++) {
      Checks.finite("a point of an axis", sorted[i]);
      if (i > 0 && sorted[i] == sorted[i - 1]) {
        throw new InputException(
            "an axis of a design has the point " + Checks.show(sorted[i]) + " twice; list it once");
      }
    }
    return new Axis(sorted, List.of(), false);
  }

  /**
   * Returns an axis on which the field, and any derivative it has, is seen on all of [from, to].
   */
  public static Axis continuous(double from, double to) {
    return continuous(List.of(new double[] {from, to}));
  }

  /**
   * Returns an axis that is seen on all of each interval {from, to}, and whose value is seen at
   * single points beside them. Intervals that meet are joined, and a point within one adds nothing.
   */
  public static Axis continuous(List<double[]> intervals, double... points) {
    if (intervals.isEmpty() || intervals.stream().anyMatch(ends -> ends.length != 2)) {
      throw new InputException(
          "a continuous axis needs intervals of two ends each, as in [0, 0.3]");
    }
    intervals.forEach(ends -> Checks.ordered("a continuous axis", ends[0], ends[1]));
    List<double[]> joined = new ArrayList<>();
    for (double[] ends :
        intervals.stream().sorted(Comparator.comparingDouble(e -> e[0])).toList()) {
      int last = joined.size() - 1;
      if (last >= 0 && ends[0] <= joined.get(last)[1]) {
        joined.get(last)[1] = Math.max(joined.get(last)[1], ends[1] + 0.0);
      } else {
        joined.add(new double[] {ends[0] + 0.0, ends[1] + 0.0});
      }
    }
    DoubleStream single =
        Arrays.stream(points)
            .map(x -> Checks.finite("a point of an axis", x) + 0.0)
            .filter(x -> joined.stream().noneMatch(ends -> ends[0] <= x && x <= ends[1]));
    return new Axis(
        DoubleStream.concat(joined.stream().flatMapToDouble(Arrays::stream), single)
            .sorted()
            .distinct()
            .toArray(),
        List.copyOf(joined),
        false);
  }

  /** Returns this axis with the first derivative along it observed at each point too. */
  public Axis withSlopes() {
    return new Axis(points, intervals, !isContinuous());
  }

  /** Tells whether a whole interval is observed. */
  public boolean isContinuous() {
    return !intervals.isEmpty();
  }

  /** Returns the ends of each interval that is observed, in order. */
  public List<double[]> intervals() {
    return intervals.stream().map(double[]::clone).toList();
  }

  /** Tells whether the first derivative along this axis is observed at each point. */
  public boolean hasSlopes() {
    return slopes;
  }

  /** Returns the sorted points, with the ends of the intervals among them. */
  public double[] points() {
    return points.clone();
  }

  /** Returns the number of {@link #points()}. */
  public int size() {
    return points.length;
  }

  /** Returns one of the {@link #points()}. */
  public double point(int index) {
    return points[index];
  }
}
