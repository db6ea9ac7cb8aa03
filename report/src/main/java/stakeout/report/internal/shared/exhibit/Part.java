package stakeout.report.internal.shared.exhibit;

/** The parts of a report, in their order. */
public enum Part {
  DECISION,
  EVIDENCE,
  METHOD
}
