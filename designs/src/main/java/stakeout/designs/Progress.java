package stakeout.designs;

/** Watches a search, and can end it. It may be called from several threads. */
@FunctionalInterface
public interface Progress {
  /**
   * Receives the share of the work that is done, from 0 to 1, and the search's best value so far.
   */
  void report(double share, double best);

  /** Hears about how many new sites a {@link Search#reach} will need, before its slow part. */
  default void expect(int newSites) {}

  /** Returns true to end the search with the best design so far. */
  default boolean stopRequested() {
    return false;
  }
}
