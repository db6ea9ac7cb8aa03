package stakeout.study.internal.reproduce;

/**
 * One printed figure beside its computed value.
 *
 * @param tolerance how far rounding, or sampling, can put the two apart
 * @param misprint what is known to be wrong here, which is told only if the two disagree
 */
record Row(
    Paper paper,
    String table,
    String entry,
    String printed,
    double computed,
    double tolerance,
    String misprint) {
  /** Some figures are cut off and some are rounded, so the last digit may be one out. */
  static Row of(Paper paper, String table, String entry, String printed, double computed) {
    return new Row(paper, table, entry, printed, computed, Printed.unit(printed), "");
  }

  Row explainedBy(String reason) {
    return new Row(paper, table, entry, printed, computed, tolerance, reason);
  }

  Row allowing(double more) {
    return new Row(paper, table, entry, printed, computed, tolerance + more, misprint);
  }

  boolean agrees() {
    return Math.abs(Double.parseDouble(printed) - computed) <= tolerance;
  }

  String note() {
    return agrees() ? "" : misprint.isEmpty() ? "no known misprint explains this" : misprint;
  }
}
