package stakeout.core.internal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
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
  private Parallel() {}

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

  public static <T> List<T> map(int count, IntFunction<T> task) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    forEach(count, index -> results.set(index, task.apply(index)));
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }

  /** Applies a function to consecutive blocks of a list and joins its values, one for each item. */
  public static <T> double[] inBlocks(
      List<T> items, int blockSize, Function<List<T>, double[]> function) {
    double[] values = new double[items.size()];
    forEach(
        (items.size() + blockSize - 1) / blockSize,
        block -> {
          int from = block * blockSize;
          int to = Math.min(items.size(), from + blockSize);
          System.arraycopy(function.apply(items.subList(from, to)), 0, values, from, to - from);
        });
    return values;
  }
}
