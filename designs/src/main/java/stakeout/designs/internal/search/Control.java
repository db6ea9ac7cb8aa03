package stakeout.designs.internal.search;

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

  private double elapsedShare() {
    return (System.nanoTime() - start) / 1e9 / limitSeconds;
  }
}
