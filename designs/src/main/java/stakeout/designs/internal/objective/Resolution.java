package stakeout.designs.internal.objective;

/**
 * How closely an objective follows its criterion.
 *
 * @param nodesASite targets for each site of the design
 * @param leastNodes targets for a small design
 * @param scenarios models that stand for a prior
 * @param power the exponent that smooths a maximum
 */
public record Resolution(int nodesASite, int leastNodes, int scenarios, double power) {
  private static final int MAX_NODES = 60_000;

  public int nodes(int sites) {
    return (int) Math.min(MAX_NODES, Math.max(leastNodes, (long) nodesASite * sites));
  }
}
