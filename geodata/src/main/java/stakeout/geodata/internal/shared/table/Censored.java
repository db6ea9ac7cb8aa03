package stakeout.geodata.internal.shared.table;

/** What stands in for a value given only as a bound, such as {@code < 0.5}. */
public enum Censored {
  /** Nothing: the value is missing. */
  MISSING,
  /** Half of an upper bound; a lower bound itself. */
  HALF,
  /** The bound. */
  LIMIT,
  /** Zero for an upper bound; a lower bound itself. */
  ZERO,
  /** The bound, marked as one by {@link Column#detections}. Any other reading has it missing. */
  MODEL
}
