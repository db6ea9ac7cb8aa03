package stakeout.designs.internal.problem;

import stakeout.designs.Progress;

/** The clock and the listener of one search. */
public final class Control {
  private final Progress progress;
  private final long start = System.nanoTime();
  private final double limitSeconds;
  private volatile boolean stopped;
  private volatile boolean cutShort;

  public Control(Progress progress, double limitSeconds) {
    this.progress = progress;
    this.limitSeconds = limitSeconds;
  }

  public static Control unlimited() {
    return new Control((share, best) -> {}, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the work that a search may spend, in nominal nanoseconds, given that of one evaluation.
   * A dearer problem gets more time but fewer evaluations, down to what its variables need.
   */
  public static double budget(double evaluation, int variables) {
    double usual = 0.75e9 * Math.cbrt(Math.max(1, evaluation / 2e6));
    return Math.min(5e10, Math.max(usual, Math.max(12, variables / 2.0) * evaluation));
  }

  public boolean shouldStop() {
    if (progress.stopRequested() || elapsedShare() >= 1) {
      stopped = true;
    }
    return stopped;
  }

  /**
   * Tells whether exploring should end, so that the last fifth of a time limit can polish the best.
   */
  public boolean shouldFinish() {
    if (elapsedShare() >= 0.8) {
      cutShort = true;
    }
    return cutShort || shouldStop();
  }

  public boolean wasStopped() {
    return stopped || cutShort;
  }

  /** Returns the control of one stage, which fills this stretch of the progress bar. */
  public Control stage(double from, double to) {
    Progress inner =
        new Progress() {
          @Override
          public void report(double share, double best) {
            Control.this.report(from + share * (to - from), best);
          }

          @Override
          public boolean stopRequested() {
            return shouldStop();
          }
        };
    return new Control(inner, Double.POSITIVE_INFINITY);
  }

  public void report(double share, double best) {
    progress.report(Math.min(1, Math.max(share, elapsedShare())), best);
  }

  public void expect(int newSites) {
    progress.expect(newSites);
  }

  private double elapsedShare() {
    return (System.nanoTime() - start) / 1e9 / limitSeconds;
  }
}
