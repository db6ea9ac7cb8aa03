package stakeout.cli;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import stakeout.core.internal.shared.algebra.NativeCalls;
import stakeout.report.internal.shared.files.OutputFolder;

/** Lets a search finish with its best design when the user presses Ctrl-C. */
final class Interrupt {
  /** A second Ctrl-C does nothing once Java is shutting down, so the wait must end by itself. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private static final AtomicBoolean WATCHED = new AtomicBoolean();
  private static final AtomicBoolean REQUESTED = new AtomicBoolean();

  private final CountDownLatch printed = new CountDownLatch(1);
  private volatile int code;

  private Interrupt() {}

  static Interrupt install() {
    Interrupt interrupt = new Interrupt();
    NativeCalls.leaveClosingToCaller();
    Runtime.getRuntime().addShutdownHook(new Thread(interrupt::awaitResult));
    return interrupt;
  }

  /** Tells whether to stop. Until some work has asked, Ctrl-C ends the program at once. */
  static boolean isRequested() {
    if (!WATCHED.get()) {
      WATCHED.set(true);
    }
    return REQUESTED.get();
  }

  void exit(int exitCode) {
    code = exitCode;
    printed.countDown();
    System.exit(exitCode);
  }

  private void awaitResult() {
    boolean finished = false;
    if (WATCHED.get() && printed.getCount() > 0) {
      REQUESTED.set(true);
      finished = Uninterruptibles.awaitUninterruptibly(printed, PATIENCE);
    }
    OutputFolder.stopAtExit();
    NativeCalls.close();
    if (finished) {
      Runtime.getRuntime().halt(code);
    }
  }
}
