package stakeout.core.internal.shared;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Loops on the fork-join pool of the calling thread. Callers split work by its size alone and
 * combine results in index order, so that no result depends on the number of threads.
 */
public final class Parallel {
  /** The most that the tasks of one loop hold at a time, however many threads there are. */
  private static final double WORKING_BYTES = 192e6;

  /** Work on the indices from one up to another. */
  public interface RangeTask {
    void run(int from, int to);
  }

  private Parallel() {}

  /** Runs every index, with as many at a time as their memory allows. */
  public static void forEach(int count, double bytesEach, IntConsumer task) {
    int lanes = (int) Math.max(1, WORKING_BYTES / bytesEach);
    ForkJoinPool pool =
        Objects.requireNonNullElse(ForkJoinTask.getPool(), ForkJoinPool.commonPool());
    if (lanes >= count || lanes > pool.getParallelism()) {
      forEach(count, task);
      return;
    }
    for (int from = 0; from < count; from += lanes) {
      int first = from;
      forEach(Math.min(lanes, count - from), lane -> task.accept(first + lane));
    }
  }

  /** Runs every index. If some fail, the failure of the lowest is thrown as it is. */
  public static void forEach(int count, IntConsumer task) {
    if (count == 1) {
      task.accept(0);
      return;
    }
    Map<Integer, RuntimeException> failures = new ConcurrentHashMap<>();
    AtomicInteger firstFailure = new AtomicInteger(count);
    IntStream.range(0, count)
        .parallel()
        .forEach(
            index -> {
              if (index < firstFailure.get()) {
                try {
                  task.accept(index);
                } catch (RuntimeException failure) {
                  failures.put(index, failure);
                  firstFailure.accumulateAndGet(index, Math::min);
                }
              }
            });
    RuntimeException failure = failures.get(firstFailure.get());
    if (failure != null) {
      throw failure;
    }
  }

  /** Cuts the indices below a count into consecutive ranges of one width, and runs each. */
  public static void inRanges(int count, int width, double bytesEach, RangeTask task) {
    forEach(
        (count + width - 1) / width,
        bytesEach,
        k -> task.run(k * width, Math.min(count, (k + 1) * width)));
  }

  public static <T> List<T> map(int count, IntFunction<T> task) {
    return map(count, 0, task);
  }

  public static <T> List<T> map(int count, double bytesEach, IntFunction<T> task) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    forEach(count, bytesEach, index -> results.set(index, task.apply(index)));
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }

  /** Applies a function to consecutive blocks of a list and joins its values, one for each item. */
  public static <T> double[] inBlocks(
      List<T> items, int blockSize, Function<List<T>, double[]> function) {
    return inBlocks(items, blockSize, 0, function);
  }

  public static <T> double[] inBlocks(
      List<T> items, int blockSize, double bytesEach, Function<List<T>, double[]> function) {
    double[] values = new double[items.size()];
    inRanges(
        items.size(),
        blockSize,
        bytesEach,
        (from, to) ->
            System.arraycopy(function.apply(items.subList(from, to)), 0, values, from, to - from));
    return values;
  }
}
