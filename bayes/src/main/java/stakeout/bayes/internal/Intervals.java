package stakeout.bayes.internal;

/** Normal intervals. */
public final class Intervals {
  /** The half-width of a 95% interval, in standard errors. */
  public static final double Z95 = 1.959963984540054;

  private Intervals() {}
}
