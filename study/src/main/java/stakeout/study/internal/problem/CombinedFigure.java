package stakeout.study.internal.problem;

import java.util.Set;
import java.util.stream.Collectors;
import stakeout.report.internal.shared.table.Digits;
import stakeout.study.internal.spec.QuantitiesSpec;

/** The criterion of several quantities as a planner reads it, in percent. */
public enum CombinedFigure {
  ERRORS("relative error", "The typical error over each quantity's own spread, taken over all,"),
  SHARES("share on the wrong side", "The share on the wrong side of each limit, taken over all,"),
  MIXED(
      "combined error",
      "The combined error is the mean of each quantity's share on the wrong side of its limit, or"
          + " without one of its squared error over its variance. It");

  private final String measure;
  private final String subject;

  CombinedFigure(String measure, String subject) {
    this.measure = measure;
    this.subject = subject;
  }

  public static CombinedFigure of(QuantitiesSpec spec) {
    Set<Boolean> limited =
        spec.names().stream()
            .filter(name -> spec.priority().getOrDefault(name, 1.0) > 0)
            .map(spec.threshold()::containsKey)
            .collect(Collectors.toSet());
    return limited.size() > 1 ? MIXED : limited.contains(true) ? SHARES : ERRORS;
  }

  /** Returns what the figure is, in lower case. */
  public String measure() {
    return measure;
  }

  /** Returns the start of a sentence on it. */
  public String subject() {
    return subject;
  }

  public double percent(double value) {
    return 100 * (this == ERRORS ? Math.sqrt(value) : value);
  }

  public String text(double value) {
    return Digits.withUnit(percent(value), "%");
  }
}
