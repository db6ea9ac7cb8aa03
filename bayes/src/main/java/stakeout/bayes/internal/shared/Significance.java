package stakeout.bayes.internal.shared;

/** The conventions by which chance is told from evidence. */
public final class Significance {
  /** The half-width of a 95% interval, in standard errors. */
  public static final double Z95 = 1.959963984540054;

  /** "Positive" evidence on the scale of Kass and Raftery (1995), in units of −2 ln L. */
  public static final double CLEARLY = 2;

  private Significance() {}
}
