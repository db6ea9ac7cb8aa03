package stakeout.report.internal.figure;

import java.util.Arrays;
import java.util.stream.IntStream;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.table.Sheet;

/**
 * How far a model's variogram misses the data's, for the report to own up to.
 *
 * @param near the data's semivariance over the model's at the shortest distances, on which
 *     predictions rest
 * @param far the same at the others
 * @param pairs how many pairs of sites the near ratio rests on
 */
record Misfit(double near, double far, double pairs) {
  private static final double WORST_RATIO = 1.5;
  private static final double PLAIN_RATIO = 1.2;
  private static final int LEAST_PAIRS = 200;
  private static final int NEAR_BINS = 4;

  static Misfit of(Sheet bins) {
    int cut = Math.min(NEAR_BINS, bins.rows());
    return new Misfit(
        ratio(bins, 0, cut),
        ratio(bins, cut, bins.rows()),
        Arrays.stream(bins.column("pairs"), 0, cut).sum());
  }

  private static double ratio(Sheet bins, int from, int to) {
    double[] pairs = bins.column("pairs");
    double[] found = bins.column("semivariance");
    double[] fitted = bins.column("fitted");
    return IntStream.range(from, to).mapToDouble(bin -> pairs[bin] * found[bin]).sum()
        / IntStream.range(from, to).mapToDouble(bin -> pairs[bin] * fitted[bin]).sum();
  }

  boolean isBad() {
    return pairs >= LEAST_PAIRS && (near > WORST_RATIO || near < 1 / WORST_RATIO);
  }

  /** Returns what a reader should be told of a bad fit. */
  String warning() {
    return "At short distances the model's variogram lies well %s the data's: values there differ %s times as much, in mean square, as it expects. Its errors may be too %s. Go by the left-out predictions, and try a covariate or a transform."
        .formatted(near > 1 ? "below" : "above", Digits.of(near, 2), near > 1 ? "small" : "large");
  }

  /** Returns what a reader should be told of a gap that is plain to see, but no bad fit. */
  String lesserGap() {
    double worse = Math.abs(Math.log(near)) > Math.abs(Math.log(far)) ? near : far;
    if (isBad() || !(worse > PLAIN_RATIO || worse < 1 / PLAIN_RATIO)) {
      return "";
    }
    return "The model lies %s the data here: the dots are %s times as high as the line at the short distances, which decide the map, and %s times at the long ones. The dots share their stations, so they stray together, most of all far out. The left-out predictions are the better test."
        .formatted(worse > 1 ? "below" : "above", Digits.of(near, 2), Digits.of(far, 2));
  }
}
