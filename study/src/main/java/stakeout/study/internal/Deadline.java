package stakeout.study.internal;

import java.time.Duration;
import java.util.Optional;

/**
 * Shares out {@code --time}: two fifths for fitting, the search until three quarters, and the rest
 * for the scores and the maps, which are coarser if that is not enough.
 */
public final class Deadline {
  private static final double FITTING = 0.4;
  private static final double SEARCHING = 0.75;
  private static final int REFINEMENTS = 8;

  /** With a report to write, those shares are of this much of the time. */
  private static final double BEFORE_A_REPORT = 0.7;

  /**
   * A large network's map takes a kriging system for every few stations, or for each place if
   * fewer.
   */
  private static final double SECONDS_A_SYSTEM = 3e-3;

  private static final int QUICK_STATIONS = 1000;
  private static final int LEAST_PLACES = 500;

  private final long start = System.nanoTime();
  private final Optional<Duration> limit;
  private volatile boolean cutAFit;
  private volatile double working = 1;

  Deadline(Optional<Duration> limit) {
    this.limit = limit;
  }

  public void leaveRoomForAReport() {
    working = BEFORE_A_REPORT;
  }

  /** Tells a fit whether to stop, and remembers if it did. */
  public boolean endsFitting() {
    boolean late = limit.filter(whole -> left(whole, working * FITTING) < 0).isPresent();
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
    return limit.map(whole -> Duration.ofNanos(Math.max(1, left(whole, working * SEARCHING))));
  }

  /** Returns the seconds for one step of a score. Several scores, of several parts, may follow. */
  double forARefinement() {
    return limit
        .map(whole -> left(whole, working) / 1e9 / REFINEMENTS)
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * Returns how many places a map from this many stations can have in the time left, up to the
   * usual.
   */
  public int places(int usual, int stations) {
    double seconds = limit.map(whole -> left(whole, 1) / 1e9).orElse(Double.POSITIVE_INFINITY);
    double needed = SECONDS_A_SYSTEM * (Math.min(usual, stations / 8.0) + usual / 30.0);
    return stations <= QUICK_STATIONS || needed <= seconds / 2
        ? usual
        : (int) Math.min(usual, Math.max(LEAST_PLACES, seconds / 2 / SECONDS_A_SYSTEM));
  }

  private long left(Duration whole, double share) {
    return (long) (share * whole.toNanos()) - (System.nanoTime() - start);
  }
}
