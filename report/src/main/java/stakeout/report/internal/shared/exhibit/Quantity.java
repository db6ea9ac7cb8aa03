package stakeout.report.internal.shared.exhibit;

import stakeout.report.internal.shared.table.Digits;

/** What is predicted. Its name and unit are empty where they are not known. */
public record Quantity(String name, String unit) {
  public static final Quantity UNNAMED = new Quantity("", "");

  /** Returns a title such as "standard error of level (m)". */
  public String title(String of) {
    return (name.isEmpty() ? of : of + " of " + name) + (unit.isEmpty() ? "" : " (" + unit + ")");
  }

  /** Returns a title such as "level (m)". */
  public String label() {
    return name + (unit.isEmpty() ? "" : " (" + unit + ")");
  }

  public String withUnit(double value) {
    return withUnit(value, 3);
  }

  public String withUnit(double value, int digits) {
    return Digits.of(value, digits) + (unit.isEmpty() ? "" : " " + unit);
  }
}
