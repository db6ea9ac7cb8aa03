package stakeout.study.internal.result;

import java.util.List;
import java.util.Optional;
import stakeout.core.Score;
import stakeout.report.internal.shared.table.PlainText;

/** Says how exact the figures are, where that is less than the digits shown. */
public final class Accuracy {
  private static final double VISIBLE = 1e-5;

  private Accuracy() {}

  public static Optional<String> sentence(String figure, List<Score> scores) {
    double worst =
        scores.stream()
            .filter(score -> score.value() > 0)
            .mapToDouble(score -> score.error() / score.value())
            .max()
            .orElse(0);
    return worst < VISIBLE
        ? Optional.empty()
        : Optional.of(
            "The numerical error of %s is estimated at up to %s%% of its value."
                .formatted(figure, PlainText.number(100 * worst, 2)));
  }

  /**
   * Returns the best value ÷ this one. A design without error is as good as any. A ratio of
   * negative values means nothing, so it is NaN.
   */
  public static double efficiency(double best, double value) {
    return best < 0 ? Double.NaN : value == best ? 1 : best / value;
  }
}
