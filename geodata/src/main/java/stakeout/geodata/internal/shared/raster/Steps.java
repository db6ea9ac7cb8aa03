package stakeout.geodata.internal.shared.raster;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Equally spaced coordinates, from the first to the last. */
public record Steps(double first, double last, int count) {
  /** The share of a step by which a rounded coordinate may miss its node. */
  private static final double ROUNDING = 0.05;

  /** Finds the steps on which some coordinates lie, if they do. Nodes may be left out. */
  public static Optional<Steps> of(DoubleStream coordinates) {
    double[] sorted = coordinates.sorted().toArray();
    double last = sorted[sorted.length - 1];
    double[] gaps =
        IntStream.range(1, sorted.length)
            .mapToDouble(i -> sorted[i] - sorted[i - 1])
            .filter(gap -> gap > 1e-7 * (last - sorted[0]))
            .sorted()
            .toArray();
    double count = 1 + Arrays.stream(gaps).map(gap -> Math.rint(gap / gaps[gaps.length / 4])).sum();
    return Optional.of(new Steps(sorted[0], last, (int) count))
        .filter(steps -> Arrays.stream(sorted).allMatch(steps::isNode));
  }

  public double spacing() {
    return (last - first) / (count - 1);
  }

  /** The nearest node to a coordinate. */
  public int index(double value) {
    return (int) Math.round((value - first) / spacing());
  }

  private boolean isNode(double value) {
    return Math.abs((value - first) / spacing() - index(value)) <= ROUNDING;
  }
}
