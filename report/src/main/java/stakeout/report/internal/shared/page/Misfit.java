package stakeout.report.internal.shared.page;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Sheet;

/** A model's variogram that misses the data's, for the report to own up to. */
public record Misfit(double ratio) implements Figure {
  private static final double WORST_RATIO = 1.5;
  private static final double PLAIN_RATIO = 1.2;
  private static final int LEAST_PAIRS = 200;

  private static final int NEAR_BINS = 4;

  /** The pairs of sites at about one distance, with their semivariance and the model's. */
  public record Bin(long pairs, double semivariance, double fitted) {}

  /** Judges a variogram at its shortest distances, on which predictions rest. */
  public static Optional<Misfit> of(List<Bin> bins) {
    List<Bin> near = bins.stream().limit(NEAR_BINS).toList();
    double ratio = ratio(near);
    return near.stream().mapToLong(Bin::pairs).sum() >= LEAST_PAIRS
            && (ratio > WORST_RATIO || ratio < 1 / WORST_RATIO)
        ? Optional.of(new Misfit(ratio))
        : Optional.empty();
  }

  /** Returns what a reader should be told of a gap that is plain to see, but no bad fit. */
  public static String lesserGap(List<Bin> bins) {
    double near = ratio(bins.stream().limit(NEAR_BINS).toList());
    double far = ratio(bins.stream().skip(NEAR_BINS).toList());
    double worse = Math.abs(Math.log(near)) > Math.abs(Math.log(far)) ? near : far;
    if (!(worse > PLAIN_RATIO || worse < 1 / PLAIN_RATIO)) {
      return "";
    }
    return "The model lies %s the data here: the dots are %s times as high as the line at the short distances, which decide the map, and %s times at the long ones. The dots share their stations, so they stray together, most of all far out. The left-out predictions are the better test."
        .formatted(worse > 1 ? "below" : "above", Digits.of(near, 2), Digits.of(far, 2));
  }

  private static double ratio(List<Bin> bins) {
    return bins.stream().mapToDouble(bin -> bin.pairs() * bin.semivariance()).sum()
        / bins.stream().mapToDouble(bin -> bin.pairs() * bin.fitted()).sum();
  }

  @Override
  public Map<String, Sheet> values() {
    return Map.of("variogram-misfit", Sheet.of(1, Field.number("ratio", "ratio", row -> ratio)));
  }

  @Override
  public void draw(Report report) {
    String sign =
        "At short distances the model's variogram lies well %s the data's: values there differ %s times as much, in mean square, as it expects. Its errors may be too %s. Go by the left-out predictions, and try a covariate or a transform."
            .formatted(
                ratio > 1 ? "below" : "above", Digits.of(ratio, 2), ratio > 1 ? "small" : "large");
    report.page().warnings("The model fits badly", List.of(sign));
  }
}
