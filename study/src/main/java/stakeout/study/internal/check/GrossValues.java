package stakeout.study.internal.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.geometry.KdTree;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.Finding;

/**
 * Finds values that neither their neighbours nor the rest of the data can explain. Real ground has
 * peaks and skewed values, so a value must fail every one of several tests.
 */
public final class GrossValues {
  private static final int FEWEST_PLACES = 10;
  private static final int NEIGHBOURS = 8;

  /** The stations from which the usual misfit is taken, and the extremes that are examined. */
  private static final int SAMPLE = 1000;

  /** Times the ninth decile of the misfits: eight standard deviations, if they were normal. */
  private static final double MISFIT = 5;

  /** The same for logarithms, by which a high value of a skewed quantity is judged too. */
  private static final double LOG_MISFIT = 3;

  /** Times the spread of the neighbours themselves, which is wide in mountains. */
  private static final double LOCAL = 3;

  /** The share of the other values' range by which a value must lie outside it. */
  private static final double OUTSIDE = 0.5;

  private static final String OF_A_VALUE =
      "has %s in '%s', where its neighbours suggest about %s (they have %s to %s); it was kept, so"
          + " correct it if it is wrong, or leave it out with --missing %1$s";
  private static final String OF_A_LEVEL =
      "has a usual level of %s in '%s', where its neighbours suggest about %s (they have %s to %s);"
          + " it was kept, so check its readings";

  private final StationCloud cloud;
  private final KdTree tree;
  private final double[] values;

  private GrossValues(StationCloud cloud, double[] values) {
    this.cloud = cloud;
    this.tree = KdTree.of(cloud.byAxis());
    this.values = values;
  }

  /**
   * Examines the numbers of a column whose rows lie at the given places, of one or two coordinates.
   *
   * @param levels whether each number is the mean of a station's readings, and so in no cell
   */
  public static List<Finding> find(
      Table table, Column column, double[] all, double[][] places, boolean lonLat, boolean levels) {
    int[] rows = Indices.where(all.length, row -> !Double.isNaN(all[row]));
    StationCloud cloud =
        StationCloud.of(
            Arrays.stream(rows).mapToObj(row -> places[row]).toArray(double[][]::new), lonLat);
    if (cloud.size() < FEWEST_PLACES) {
      return List.of();
    }
    GrossValues check = new GrossValues(cloud, Vectors.select(all, rows));
    DoubleFunction<String> shown = levels ? Checks::rough : Checks::show;
    return check
        .gross()
        .mapToObj(
            i -> {
              double[] around = check.around(i);
              return StationCloud.finding(
                  Finding.Kind.GROSS,
                  table,
                  rows[i],
                  (levels ? OF_A_LEVEL : OF_A_VALUE)
                      .formatted(
                          shown.apply(all[rows[i]]),
                          column.name(),
                          about(median(around), around[around.length - 1] - around[0]),
                          shown.apply(around[0]),
                          shown.apply(around[around.length - 1])));
            })
        .toList();
  }

  private IntStream gross() {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    // Zeros are common among skewed values, and have no logarithm.
    double floor =
        sorted[0] > 0
            ? 0
            : Arrays.stream(sorted).filter(value -> value > 0).findFirst().orElse(1) / 2;
    DoubleUnaryOperator log = value -> Math.log(Math.max(0, value) + floor);
    double usual = usualMisfit(value -> value);
    double usualLog = StationCloud.quantile(sorted, 0.1) >= 0 ? usualMisfit(log) : 0;
    int extremes = Math.min(SAMPLE, Math.max(1, sorted.length / 10));
    BitSet suspect = new BitSet();
    for (int i = 0; i < values.length; i++) {
      if (values[i] < sorted[extremes] || values[i] > sorted[sorted.length - 1 - extremes]) {
        double[] around = around(i);
        double expected = median(around);
        suspect.set(
            i,
            usual > 0
                && Math.abs(values[i] - expected)
                    > Math.max(MISFIT * usual, LOCAL * (around[around.length - 2] - around[1]))
                && (values[i] < expected
                    || usualLog == 0
                    || log.applyAsDouble(values[i]) - log.applyAsDouble(expected)
                        > LOG_MISFIT * usualLog));
      }
    }
    DoubleSummaryStatistics rest =
        IntStream.range(0, values.length)
            .filter(i -> !suspect.get(i))
            .mapToDouble(i -> values[i])
            .summaryStatistics();
    double margin = OUTSIDE * (rest.getMax() - rest.getMin());
    return suspect.stream()
        .filter(i -> values[i] > rest.getMax() + margin || values[i] < rest.getMin() - margin);
  }

  private double usualMisfit(DoubleUnaryOperator scale) {
    double[] misfits =
        IntStream.iterate(0, i -> i < values.length, i -> i + 1 + values.length / SAMPLE)
            .mapToDouble(
                i -> scale.applyAsDouble(values[i]) - scale.applyAsDouble(median(around(i))))
            .toArray();
    return StationCloud.quantile(Arrays.stream(misfits).map(Math::abs).sorted().toArray(), 0.9);
  }

  /** The sorted values at the nearest other places. */
  private double[] around(int i) {
    int own = cloud.placeOfRow()[i];
    return Arrays.stream(tree.nearest(cloud.points()[own], NEIGHBOURS + 1))
        .filter(place -> place != own)
        .mapToDouble(place -> values[cloud.firstRow()[place]])
        .sorted()
        .toArray();
  }

  private static double median(double[] sorted) {
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  /** Writes a number to the digits that a spread leaves it. */
  private static String about(double value, double spread) {
    double step = Math.pow(10, Math.floor(Math.log10(spread)) - 1);
    return Checks.show(spread > 0 ? Math.rint(value / step) * step : value);
  }
}
