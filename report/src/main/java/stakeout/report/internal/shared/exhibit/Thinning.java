package stakeout.report.internal.shared.exhibit;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Thins long lists, the same way every time. */
public final class Thinning {
  private Thinning() {}

  /** Returns at most this many items, one from each stretch of the list. */
  public static <T> List<T> of(List<T> items, int most) {
    return items.size() <= most
        ? items
        : Arrays.stream(indices(items.size(), most)).mapToObj(items::get).toList();
  }

  /** Returns rising indices. A fixed stride would fall in step with the rows of a grid. */
  public static int[] indices(int size, int most) {
    int count = Math.min(size, most);
    SplittableRandom random = new SplittableRandom(size);
    int[] indices = new int[count];
    for (int i = 0; i < count; i++) {
      indices[i] = (int) random.nextLong((long) i * size / count, (i + 1L) * size / count);
    }
    return indices;
  }
}
