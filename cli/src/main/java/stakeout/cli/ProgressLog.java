package stakeout.cli;

import java.io.PrintWriter;
import java.util.Timer;
import java.util.TimerTask;
import stakeout.designs.Progress;

/** Says now and then what long work is doing, where a bar cannot: in a log, and during a fit. */
final class ProgressLog implements Progress, AutoCloseable {
  private static final long PERIOD_SECONDS = 10;

  private final PrintWriter err;
  private final ProgressLine bar;
  private final Timer timer = new Timer(true);
  private String work = "working";
  private double share = Double.NaN;
  private long seconds;
  private boolean paused;

  ProgressLog(PrintWriter err) {
    this.err = err;
    this.bar = new ProgressLine(err);
    timer.scheduleAtFixedRate(
        new TimerTask() {
          @Override
          public void run() {
            tick();
          }
        },
        1000 * PERIOD_SECONDS,
        1000 * PERIOD_SECONDS);
  }

  private synchronized void tick() {
    seconds += PERIOD_SECONDS;
    if (!paused && (Double.isNaN(share) || !ProgressLine.isTerminal())) {
      bar.erase();
      err.println(
          "progress: %s s, %s%s"
              .formatted(
                  seconds, work, Double.isNaN(share) ? "" : ", " + Math.round(100 * share) + "%"));
      err.flush();
    }
  }

  synchronized void doing(String next) {
    work = next;
    paused = false;
    share = Double.NaN;
  }

  @Override
  public synchronized void report(double done, double best) {
    share = done;
    bar.report(done, best);
  }

  @Override
  public synchronized void expect(int newSites) {
    bar.erase();
    err.println("progress: about " + newSites + " new sites will be needed; placing them");
    err.flush();
  }

  @Override
  public boolean stopRequested() {
    return Interrupt.isRequested();
  }

  /** Keeps quiet until the next work, so that no line falls inside a result. */
  synchronized void pause() {
    paused = true;
    bar.erase();
  }

  @Override
  public synchronized void close() {
    pause();
    timer.cancel();
  }
}
