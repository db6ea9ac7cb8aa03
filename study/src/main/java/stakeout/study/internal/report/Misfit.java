package stakeout.study.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import stakeout.bayes.Variogram;
import stakeout.study.internal.output.Field;
import stakeout.study.internal.output.Sheet;
import stakeout.study.internal.plot.Digits;
import stakeout.study.internal.web.Exhibit;

/** Ways in which a model fits its data badly, for the report to own up to. */
public record Misfit(String name, List<String> signs) implements Figure {
  private static final double WORST_RATIO = 1.5;
  private static final int LEAST_PAIRS = 200;
  private static final int LEAST_STATIONS = 20;

  /** Judges a variogram at the nearer half of its distances, on which predictions rest most. */
  public static Optional<Misfit> of(List<Variogram.Bin> bins) {
    List<Variogram.Bin> near = bins.subList(0, (bins.size() + 1) / 2);
    double ratio = ratio(near);
    if (near.stream().mapToLong(Variogram.Bin::pairs).sum() < LEAST_PAIRS || !isFarFromOne(ratio)) {
      return Optional.empty();
    }
    return Optional.of(
        new Misfit(
            "variogram-misfit",
            List.of(
                "At the nearer distances the model's variogram lies well %s the data's: values there differ %s times as much, in mean square, as it expects. Its errors may be too %s. Trust the left-out check more, and try a covariate or a transform."
                    .formatted(
                        ratio > 1 ? "below" : "above",
                        Digits.of(ratio, 2),
                        ratio > 1 ? "small" : "large"))));
  }

  /** Judges the left-out predictions. */
  public static Optional<Misfit> of(Exhibit.LeftOut check) {
    int count = check.observed().length;
    double coverage = check.coverage();
    List<String> signs = new ArrayList<>();
    if ((coverage < 0.9 || coverage > 0.99)
        && Math.abs(coverage - 0.95) > 3 * Math.sqrt(0.95 * 0.05 / count)) {
      signs.add(
          "The 95%% intervals hold %s%% of the left-out values, so the promised errors are too %s."
              .formatted(Digits.of(100 * coverage, 3), coverage < 0.95 ? "small" : "large"));
    }
    if (count >= LEAST_STATIONS && check.error() >= check.spread()) {
      signs.add(
          "It predicts a left-out value no better than the mean of the data does, so the data say"
              + " little about where to measure.");
    }
    return signs.isEmpty() ? Optional.empty() : Optional.of(new Misfit("left-out-misfit", signs));
  }

  /** Returns what a reader should be told of a gap that opens only at long distances. */
  public static String farGap(List<Variogram.Bin> bins) {
    double ratio = ratio(bins.subList((bins.size() + 1) / 2, bins.size()));
    return ratio > 1.25 || ratio < 0.8
        ? "At long distances the model lies %s the data, by a factor of %s. That matters little between stations, where predictions rest on the near ones, and more far from any."
            .formatted(ratio > 1 ? "below" : "above", Digits.of(Math.max(ratio, 1 / ratio), 2))
        : "";
  }

  private static double ratio(List<Variogram.Bin> bins) {
    return bins.stream().mapToDouble(bin -> bin.pairs() * bin.semivariance()).sum()
        / bins.stream().mapToDouble(bin -> bin.pairs() * bin.fitted()).sum();
  }

  private static boolean isFarFromOne(double ratio) {
    return ratio > WORST_RATIO || ratio < 1 / WORST_RATIO;
  }

  @Override
  public Map<String, Sheet> values() {
    return Map.of(name, Sheet.of(signs.size(), Field.text("sign", "sign", signs::get)));
  }

  @Override
  public void draw(Report report) {
    report.page().warnings("The model fits badly", signs);
  }
}
