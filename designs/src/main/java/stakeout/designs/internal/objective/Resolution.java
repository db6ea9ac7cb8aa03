package stakeout.designs.internal.objective;

/**
 * How closely an objective follows its criterion.
 *
 * @param nodesASite targets for each site of the design
 * @param leastNodes targets for a small design
 * @param scenarios models that stand for a prior
 * @param power the exponent that smooths a maximum
 * @param blurred whether the targets of a mean stand for cells, which makes it smoother and less
 *     exact
 */
public record Resolution(
    int nodesASite, int leastNodes, int scenarios, double power, boolean blurred) {
  /** For choices among listed places. */
  public static final Resolution EXCHANGE = new Resolution(16, 3000, 4, 2e3);

  private static final int MAX_NODES = 60_000;

  public Resolution(int nodesASite, int leastNodes, int scenarios, double power) {
    this(nodesASite, leastNodes, scenarios, power, false);
  }

  int lineOrder() {
    return Math.min(12, 4 + nodesASite / 8);
  }

  public int nodes(int sites) {
    return (int) Math.min(MAX_NODES, Math.max(leastNodes, (long) nodesASite * sites));
  }
}
