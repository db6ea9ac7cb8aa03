package stakeout.study.internal.command.plan;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import stakeout.bayes.internal.shared.field.Doubt;
import stakeout.report.internal.shared.table.Digits;
import stakeout.study.internal.result.Json;

/** A plan's figure and its gain with their 90% ranges. */
final class PlanRanges {
  /** A smaller gain is lost in the figure's own doubt, and no later survey could show it. */
  private static final double WORTH_BUYING = 0.02;

  /** The share by which the figure falls, which is negative if it rises. */
  record Gain(double expected, double low, double high) {}

  private final PlanFigures figures;
  private final Optional<Doubt> doubt;
  private final double today;
  private final Optional<Gain> gain;

  /** Takes the criterion before and after so many changes. */
  PlanRanges(
      PlanFigures figures,
      Optional<Doubt> doubt,
      Optional<Double> before,
      double after,
      int changes) {
    this.figures = figures;
    this.doubt = doubt;
    this.today = before.orElse(after);
    this.gain =
        doubt
            .filter(known -> before.isPresent() && today > 0 && changes > 0)
            .map(known -> gain(known, figures.figure(after) / figures.figure(today), changes));
  }

  private static Gain gain(Doubt doubt, double ratio, int changes) {
    double factor = ratio > 0 ? doubt.aboutChange(ratio, changes) : 1;
    return new Gain(1 - ratio, 1 - ratio * factor, 1 - ratio / factor);
  }

  /** Returns the ends of today's range as values of the criterion. */
  private Optional<double[]> ends() {
    return doubt.map(
        known ->
            DoubleStream.of(known.low(), known.high())
                .map(by -> figures.isShare() ? Math.min(1, by * today) : by * by * today)
                .toArray());
  }

  /** Returns them in the units of {@code typicalErrorBefore}, or of {@code before} for a share. */
  Optional<double[]> errorRange() {
    return ends()
        .map(ends -> figures.isShare() ? ends : Arrays.stream(ends).map(Math::sqrt).toArray());
  }

  /** Returns a value of the criterion with its unit. */
  String text(double value) {
    return Digits.withUnit(figures.figure(value), figures.unit());
  }

  /** Returns today's range in words, such as "1.9 to 2.8 m", if there is one. */
  Optional<String> range() {
    return ends()
        .filter(ends -> ends[1] > 0)
        .map(
            ends ->
                Digits.rounded(figures.figure(ends[0]), Digits.SUPPORTED)
                    + (figures.unit().equals("%") ? "%" : "")
                    + " to "
                    + text(ends[1]));
  }

  /** Returns the sentence on the ranges. */
  Optional<String> sentence() {
    String changing =
        gain.filter(known -> known.low < known.high)
            .map(
                known ->
                    ", and the plan's real effect between %s and %s"
                        .formatted(Digits.change(1 - known.high), Digits.change(1 - known.low)))
            .orElse("");
    return range()
        .map(range -> "Nine times in ten, today's real figure lies from " + range + changing + ".");
  }

  boolean gainsTooLittle() {
    return gain.filter(known -> known.expected < WORTH_BUYING).isPresent();
  }

  /** Returns a warning if the check puts the real figure well away from the promise. */
  Optional<String> broken() {
    return doubt
        .filter(known -> known.low() > 1 || known.high() < 1)
        .flatMap(known -> range())
        .map(
            range ->
                "the model promises %s, but by its own check the real figure lies from %s; quote that range"
                    .formatted(text(today), range));
  }

  void writeFields(Json json) {
    errorRange().ifPresent(range -> json.numbers("errorRange", range));
    gain.ifPresent(
        known -> {
          json.number("gain", known.expected);
          json.numbers("gainRange", new double[] {known.low, known.high});
        });
  }
}
