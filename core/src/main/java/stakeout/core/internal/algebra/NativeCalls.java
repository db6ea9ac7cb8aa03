package stakeout.core.internal.algebra;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * The gate that every native call passes. It bounds the memory that the calls copy between them,
 * and it closes at exit, when OpenBLAS unmaps its buffers under any call that is still running.
 */
final class NativeCalls {
  /** The kilobytes of copies at one time. A larger call runs alone. */
  private static final int KILOBYTES = 256 * 1024;

  /** OpenBLAS keeps a buffer of 32 MB for each call that runs at once, and touches some of it. */
  private static final int LEAST_KILOBYTES = 4 * 1024;

  /** Java halts long before this, unless another shutdown hook waits for the caller. */
  private static final long GRACE_SECONDS = 5;

  private static final Semaphore ROOM = new Semaphore(KILOBYTES, true);
  private static volatile boolean closing;

  private NativeCalls() {}

  /** Must come before the first call. It throws if Java is already shutting down. */
  static void closeAtExit() {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  closing = true;
                  ROOM.acquireUninterruptibly(KILOBYTES);
                  ROOM.release(KILOBYTES);
                },
                "stakeout-native-calls"));
  }

  /** Runs a call that copies this many numbers. */
  static <T> T call(long numbers, Supplier<T> work) {
    int share = (int) Math.min(KILOBYTES, Math.max(LEAST_KILOBYTES, numbers / 128));
    ROOM.acquireUninterruptibly(share);
    try {
      if (!closing) {
        return work.get();
      }
    } finally {
      ROOM.release(share);
    }
    Uninterruptibles.sleepUninterruptibly(GRACE_SECONDS, TimeUnit.SECONDS);
    throw new IllegalStateException("Java is shutting down, so OpenBLAS takes no more work");
  }

  static void run(long numbers, Runnable work) {
    call(
        numbers,
        () -> {
          work.run();
          return true;
        });
  }
}
