package stakeout.core.internal.shared;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Positions in an array or a list. */
public final class Indices {
  private Indices() {}

  public static int[] range(int from, int to) {
    return IntStream.range(from, to).toArray();
  }

  /** Returns those below a size that pass a test, in order. */
  public static int[] where(int size, IntPredicate test) {
    return IntStream.range(0, size).filter(test).toArray();
  }

  /** Returns the order that sorts some values. Equal ones keep theirs. */
  public static int[] ascending(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> values[i]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  public static <T> List<T> pick(List<T> all, int[] indices) {
    return Arrays.stream(indices).mapToObj(all::get).toList();
  }
}
