package stakeout.study;

/**
 * A figure for a whole ground or a zone, with the ends of its interval.
 *
 * @param group the rows that it comes from, under {@link Plan#by}; otherwise empty
 * @param zone empty for the whole ground
 * @param name the column that was measured
 */
public record Estimate(
    String group,
    String zone,
    String name,
    Quantity quantity,
    double value,
    double low,
    double high,
    Basis basis) {
  /** What is estimated. */
  public enum Quantity {
    MEAN,
    /** The mean times the area or the length; over listed targets, their sum. */
    TOTAL,
    /** The share of the ground above the threshold, from 0 to 1. */
    SHARE,
    /** That share times the area or the length; of listed targets, their count. */
    AREA
  }

  /** What the interval rests on. */
  public enum Basis {
    /** The known chances with which the sites were drawn. */
    DESIGN,
    /** The fitted model, by conditional simulation. */
    MODEL
  }
}
