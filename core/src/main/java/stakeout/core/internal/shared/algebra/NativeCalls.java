package stakeout.core.internal.shared.algebra;

import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/**
 * The gate that every native call passes. It bounds the memory that the calls copy between them,
 * and it closes at exit, when OpenBLAS unmaps its buffers under any call that is still running.
 */
public final class NativeCalls {
  /** The kilobytes of copies at one time. A larger call runs alone. */
  private static final int KILOBYTES = 256 * 1024;

  /** OpenBLAS keeps a buffer for each call that runs at once, and touches about this much of it. */
  private static final int LEAST_KILOBYTES = 4 * 1024;

  private static final Semaphore ROOM = new Semaphore(KILOBYTES, true);
  private static final Semaphore SHARED_ROOM = new Semaphore(KILOBYTES, true);
  private static volatile boolean closed;
  private static volatile boolean leftToCaller;

  private NativeCalls() {}

  /** For a program that goes on working in a shutdown hook. That hook must {@link #close} last. */
  public static void leaveClosingToCaller() {
    leftToCaller = true;
  }

  /** Stops new calls, and waits for those that are running. */
  public static void close() {
    closed = true;
    ROOM.acquireUninterruptibly(KILOBYTES);
    ROOM.release(KILOBYTES);
  }

  /** Must come before the first call. It throws if it is too late for a shutdown hook. */
  static void closeAtExit() {
    if (!leftToCaller) {
      Runtime.getRuntime().addShutdownHook(new Thread(NativeCalls::close, "stakeout-native-calls"));
    }
  }

  /** Runs a call that copies this many numbers, or its stand-in once the gate has closed. */
  static <T> T call(long numbers, Supplier<T> work, Supplier<T> standIn) {
    int share = kilobytes(numbers);
    ROOM.acquireUninterruptibly(share);
    try {
      if (!closed) {
        return work.get();
      }
    } finally {
      ROOM.release(share);
    }
    return standIn.get();
  }

  static void run(long numbers, Runnable work, Runnable standIn) {
    call(
        numbers,
        () -> {
          work.run();
          return true;
        },
        () -> {
          standIn.run();
          return false;
        });
  }

  /** Runs a call that copies nothing, unless the gate has closed. */
  static void attempt(Runnable work) {
    run(0, work, () -> {});
  }

  static boolean isClosed() {
    return closed;
  }

  /**
   * Runs work whose calls share one copy of this many numbers. Such copies have a bound of their
   * own.
   */
  static <T> T sharing(long numbers, Supplier<T> work) {
    SHARED_ROOM.acquireUninterruptibly(kilobytes(numbers));
    try {
      return work.get();
    } finally {
      SHARED_ROOM.release(kilobytes(numbers));
    }
  }

  private static int kilobytes(long numbers) {
    return (int) Math.min(KILOBYTES, Math.max(LEAST_KILOBYTES, numbers / 128));
  }
}
