package stakeout.designs.internal.proof;

import java.util.stream.Stream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import stakeout.core.internal.shared.Indices;

/** Subsets of {0, …, n − 1} as rising indices, in lexicographic order. */
public final class Subsets {
  private Subsets() {}

  public static Stream<int[]> of(int count, int size) {
    return Stream.iterate(
        Indices.range(0, size), subset -> subset.length == size, s -> next(s, count));
  }

  /** Returns an array of another length after the last subset. */
  private static int[] next(int[] subset, int count) {
    for (int i = subset.length - 1; i >= 0; i--) {
      if (subset[i] < count - subset.length + i) {
        int[] next = subset.clone();
        for (int j = i; j < next.length; j++) {
          next[j] = subset[i] + 1 + j - i;
        }
        return next;
      }
    }
    return new int[subset.length + 1];
  }

  /** Returns the binomial coefficient, which is infinite where a double cannot hold it. */
  static double count(int count, int size) {
    return size < 0 || size > count ? 0 : CombinatoricsUtils.binomialCoefficientDouble(count, size);
  }
}
