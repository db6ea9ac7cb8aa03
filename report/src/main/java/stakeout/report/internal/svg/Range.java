package stakeout.report.internal.svg;

import java.util.stream.Stream;

/** A closed interval of values. It is empty until it has met a finite one. */
public record Range(double low, double high) {
  public static final Range EMPTY = new Range(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  /** Returns the least range that holds the finite ones among the values. */
  public static Range of(double... values) {
    double low = EMPTY.low;
    double high = EMPTY.high;
    for (double value : values) {
      if (Double.isFinite(value)) {
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
    }
    return new Range(low, high);
  }

  public Range union(Range other) {
    return new Range(Math.min(low, other.low), Math.max(high, other.high));
  }

  public boolean isEmpty() {
    return low > high;
  }

  public double length() {
    return high - low;
  }

  public boolean contains(double value) {
    return value >= low && value <= high;
  }

  /** Returns the value at a share of the way from the low end to the high one. */
  public double at(double share) {
    return share == 1 ? high : low + share * length();
  }

  /** Returns the share of the way at which a value lies. */
  public double share(double value) {
    return (value - low) / length();
  }

  /** Returns this range with a margin, as a share of its length, at both ends. */
  public Range padded(double share) {
    return new Range(low - share * length(), high + share * length());
  }

  /** Returns this range, or one around it if it is too short to divide. */
  public Range drawable() {
    if (isEmpty()) {
      return new Range(0, 1);
    }
    double size = Math.max(Math.abs(low), Math.abs(high));
    if (size < 1e-290) {
      return new Range(0, 1);
    }
    return length() > 1e-10 * size ? this : new Range(low - 0.05 * size, high + 0.05 * size);
  }

  /** Returns the least range that holds several sets of values. */
  public static Range over(Stream<double[]> sets) {
    return sets.map(Range::of).reduce(EMPTY, Range::union);
  }
}
