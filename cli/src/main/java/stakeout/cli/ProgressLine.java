package stakeout.cli;

import java.io.PrintWriter;
import stakeout.report.internal.shared.table.PlainText;

/** A progress bar on standard error, when that is a terminal. It leaves no trace behind. */
final class ProgressLine {
  private static final int WIDTH = 30;
  private static final long PAUSE_NANOS = 150_000_000;

  private final PrintWriter err;
  private long lastDrawn = System.nanoTime();
  private int length;

  ProgressLine(PrintWriter err) {
    this.err = err;
  }

  /** Java cannot see whether standard error is a terminal, so the launcher says so. */
  static boolean isTerminal() {
    return Boolean.getBoolean("stakeout.terminal");
  }

  synchronized void report(double share, double best) {
    if (!isTerminal() || System.nanoTime() - lastDrawn < PAUSE_NANOS) {
      return;
    }
    lastDrawn = System.nanoTime();
    double done = Math.max(0, Math.min(1, share));
    int filled = (int) (done * WIDTH);
    draw(
        "[%s%s] %3s%%%s"
            .formatted(
                "#".repeat(filled),
                ".".repeat(WIDTH - filled),
                (int) (100 * done),
                Double.isFinite(best) ? "  best " + PlainText.number(best) : ""));
  }

  synchronized void erase() {
    if (length > 0) {
      draw("");
    }
  }

  private void draw(String line) {
    err.print("\r" + line + " ".repeat(Math.max(0, length - line.length())) + "\r");
    err.flush();
    length = line.length();
  }
}
