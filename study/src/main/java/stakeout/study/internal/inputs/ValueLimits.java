package stakeout.study.internal.inputs;

import stakeout.core.internal.shared.Checks;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.LimitsSpec;
import stakeout.study.internal.spec.Source;

/** The least and the most that a value can be, in the data's units; infinite where open. */
public record ValueLimits(double low, double high) {
  static ValueLimits of(DataSpec data) {
    LimitsSpec stated = data.limits().orElse(LimitsSpec.NONE);
    return new ValueLimits(
        stated.low().orElse(Double.NEGATIVE_INFINITY),
        stated.high().orElse(Double.POSITIVE_INFINITY));
  }

  /** Refuses the first row that lies outside. A non-detect needs only some room below its limit. */
  void requireHeld(Measurements.Series series, Table table, Source at) {
    for (int row = 0; row < series.values().length; row++) {
      double value = series.values()[row];
      boolean tooLow = series.below()[row] ? value <= low : value < low;
      if (tooLow || (value > high && !series.below()[row])) {
        throw at.error(
            "%s: '%s' is %s, %s limit %s; correct the row, or widen %s"
                .formatted(
                    table.where(row),
                    series.column().name(),
                    series.column().text(row),
                    tooLow ? "below the lower" : "above the upper",
                    Checks.show(tooLow ? low : high),
                    at.name()));
      }
    }
  }

  /** A fitted level may pass a limit that no reading does. */
  double nearest(double value) {
    return Math.max(low, Math.min(high, value));
  }
}
