package stakeout.bayes.internal.shared.field;

/**
 * How far the real figure of a map may lie from its promise, by the map's check. The ranges are
 * meant to hold nine times in ten. Their constants were set on real surveys with most values
 * hidden.
 *
 * @param low the factor from the promise to the bottom of its range, and {@code high} to the top
 * @param looseness the standard error of the check's mean squared miss, as a share of it
 * @param stations how many the check rests on
 */
public record Doubt(double low, double high, double looseness, int stations) {
  private static final double Z90 = 1.6448536269514722;

  /** However many stations there are, they do not stand where the targets do. */
  private static final double ERROR_MISFIT = 0.05;

  /** They crowd on some of the ground, and may miss its roughest part altogether. */
  private static final double UNSEEN_MISFIT = 0.12;

  private static final double SHARE_MISFIT = 0.1;

  /**
   * A greater skewness shows that a rare high value is in the data, and not that more are hidden.
   */
  private static final double MOST_SKEWNESS = 2.5;

  private static final double PER_SKEWNESS = 1.3;

  /** The model's own word counts as much as this many stations on the wrong side. */
  private static final double MODEL_WEIGHT = 8;

  /** The deviation of a gain, as a share of it, from the doubt about the range and the nugget. */
  private static final double GAIN_MISFIT = 0.3;

  /**
   * Returns the doubt about a typical error. A few large misses can put the check too high, which
   * their scatter shows. Those that no station met put it too low, and only the values' skewness
   * hints at them.
   *
   * @param ratio the check's mean squared miss over its promise
   * @param chance the looseness that Gaussian misses would have, with that of a few targets
   */
  public static Doubt ofErrors(
      double ratio, double looseness, double chance, double skewness, int stations) {
    double below = Math.hypot(looseness, chance) / 2;
    double above =
        chance * Math.hypot(1, PER_SKEWNESS * Math.min(MOST_SKEWNESS, Math.abs(skewness)));
    return around(
        Math.sqrt(ratio),
        Math.hypot(below, ERROR_MISFIT),
        Math.hypot(above, UNSEEN_MISFIT),
        looseness,
        stations);
  }

  /**
   * Returns the doubt about a share on the wrong side, whose count is taken as Poisson.
   *
   * @param wrong how many stations the check put there, and {@code expected} how many it should
   *     have
   * @param targets how many of the targets should be
   */
  static Doubt ofSides(double wrong, double expected, double targets, int stations) {
    double looseness = 1 / Math.sqrt(wrong + 2);
    double deviation = Math.hypot(Math.hypot(looseness, SHARE_MISFIT), 1 / Math.sqrt(targets + 1));
    return around(
        (wrong + MODEL_WEIGHT) / (expected + MODEL_WEIGHT),
        deviation,
        deviation,
        looseness,
        stations);
  }

  /** Returns this with a further deviation of the real figure's logarithm, either way. */
  public Doubt widened(double deviation) {
    double half = Math.log(high / low) / 2;
    double factor = Math.exp(Math.hypot(half, Z90 * deviation) - half);
    return new Doubt(low / factor, high * factor, looseness, stations);
  }

  Doubt withTopRaised(double factor) {
    return new Doubt(low, factor * high, looseness, stations);
  }

  private static Doubt around(
      double centre, double below, double above, double looseness, int stations) {
    return new Doubt(
        centre * Math.exp(-Z90 * below), centre * Math.exp(Z90 * above), looseness, stations);
  }

  /**
   * Returns the factor by which the real ratio of a figure after a plan to that before may differ
   * from its promise, either way. The change is as loose as a check on the sites that bring it, and
   * by luck a new map is also better or worse than the old where it was not expected to be.
   *
   * @param changes how many sites are added or closed
   */
  public double aboutChange(double ratio, int changes) {
    double size = Math.abs(Math.log(ratio));
    double ofSites = 0.75 * looseness * looseness * stations / changes;
    return Math.exp(
        Z90
            * Math.sqrt(
                size * size * (GAIN_MISFIT * GAIN_MISFIT + ofSites) + size / (2 * stations)));
  }
}
