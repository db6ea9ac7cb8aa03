package stakeout.study.internal;

import java.time.Duration;
import java.util.Optional;

/**
 * Shares out {@code --time}: half for fitting, the search until four fifths, and the rest for the
 * map and the scores, which cannot be cut short.
 */
public final class Deadline {
  private static final double FITTING = 0.5;
  private static final double SEARCHING = 0.8;

  private final long start = System.nanoTime();
  private final Optional<Duration> limit;
  private volatile boolean cutAFit;

  Deadline(Optional<Duration> limit) {
    this.limit = limit;
  }

  /** Tells a fit whether to stop, and remembers if it did. */
  public boolean endsFitting() {
    boolean late = limit.filter(whole -> left(whole, FITTING) < 0).isPresent();
    if (late) {
      cutAFit = true;
    }
    return late;
  }

  public boolean cutAFit() {
    return cutAFit;
  }

  /** Returns the time that a search may take from now. */
  public Optional<Duration> forSearch() {
    return limit.map(whole -> Duration.ofNanos(Math.max(1, left(whole, SEARCHING))));
  }

  private long left(Duration whole, double share) {
    return (long) (share * whole.toNanos()) - (System.nanoTime() - start);
  }
}
