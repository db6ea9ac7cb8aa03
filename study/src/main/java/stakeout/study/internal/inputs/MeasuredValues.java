package stakeout.study.internal.inputs;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * Every value that a study uses, in the data's units: a survey's, or each reading of a history.
 *
 * @param below whether each is a non-detect, whose value is then its limit
 */
public record MeasuredValues(double[] values, IntFunction<Site> station, IntPredicate below) {
  /** Takes some rows of a table. */
  static MeasuredValues of(
      int[] rows, double[] values, boolean[] below, IntFunction<Site> station) {
    return new MeasuredValues(
        Vectors.select(values, rows), k -> station.apply(rows[k]), k -> below[rows[k]]);
  }

  /** Says so if a threshold lies outside them. */
  public Optional<String> outside(double threshold) {
    double least = StatUtils.min(values);
    double most = StatUtils.max(values);
    return Optional.of(
            "the threshold %s is %s all the measured values, which run from %s to %s"
                .formatted(
                    Checks.show(threshold),
                    threshold < least ? "below" : "above",
                    Checks.show(least),
                    Checks.show(most)))
        .filter(any -> threshold < least || threshold > most);
  }
}
