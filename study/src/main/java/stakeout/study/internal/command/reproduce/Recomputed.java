package stakeout.study.internal.command.reproduce;

/**
 * One printed figure beside its computed value.
 *
 * @param tolerance how far rounding, or sampling, can put the two apart
 * @param limit whether the computed value is the most that the printed one may be
 * @param misprint what is known to be wrong here, which is told only if the two disagree
 */
record Recomputed(
    Paper paper,
    String table,
    String entry,
    String printed,
    double computed,
    double tolerance,
    boolean limit,
    String misprint) {
  /** Some figures are cut off and some are rounded, so the last digit may be one out. */
  static Recomputed of(Paper paper, String table, String entry, String printed, double computed) {
    return new Recomputed(paper, table, entry, printed, computed, Printed.unit(printed), false, "");
  }

  /** A printed figure that is right if it does not pass the computed limit. */
  static Recomputed atMost(Paper paper, String table, String entry, String printed, double limit) {
    return new Recomputed(paper, table, entry, printed, limit, 0, true, "");
  }

  Recomputed explainedBy(String reason) {
    return new Recomputed(paper, table, entry, printed, computed, tolerance, limit, reason);
  }

  Recomputed allowing(double more) {
    return new Recomputed(
        paper, table, entry, printed, computed, tolerance + more, limit, misprint);
  }

  boolean agrees() {
    double excess = Double.parseDouble(printed) - computed;
    return (limit ? excess : Math.abs(excess)) <= tolerance;
  }

  String note() {
    return agrees() ? "" : misprint.isEmpty() ? "no known misprint explains this" : misprint;
  }
}
