package stakeout.study.internal.report;

import stakeout.study.internal.plot.Digits;
import stakeout.study.internal.read.Measurements;
import stakeout.study.internal.table.Column;

/** What is predicted. Its name and unit are empty where they are not known. */
public record Quantity(String name, String unit) {
  public static final Quantity UNNAMED = new Quantity("", "");

  /** Returns a title such as "standard error of level (m)". */
  String title(String of) {
    return (name.isEmpty() ? of : of + " of " + name) + (unit.isEmpty() ? "" : " (" + unit + ")");
  }

  /** Returns what a column of data measures. A logarithm has no unit. */
  public static Quantity of(Measurements.Series series) {
    Column column = series.column();
    return series.logarithmic()
        ? new Quantity("log " + column.name(), "")
        : new Quantity(column.name(), column.unit().orElse(""));
  }

  public String withUnit(double value) {
    return Digits.of(value, 3) + (unit.isEmpty() ? "" : " " + unit);
  }
}
