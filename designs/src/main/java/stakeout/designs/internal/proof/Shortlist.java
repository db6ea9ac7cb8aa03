package stakeout.designs.internal.proof;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** The best few choices so far. Of equal values, the earlier choice stays. */
final class Shortlist {
  record Entry(int[] chosen, double value) {}

  private static final Comparator<Entry> ORDER =
      Comparator.comparingDouble(Entry::value).thenComparing(Entry::chosen, Arrays::compare);

  private final int capacity;
  private final PriorityQueue<Entry> entries = new PriorityQueue<>(ORDER.reversed());
  private double threshold = Double.POSITIVE_INFINITY;

  Shortlist(int capacity) {
    this.capacity = capacity;
  }

  /** Returns the value that a choice must beat, which is infinite until the list is full. */
  double threshold() {
    return threshold;
  }

  void offer(int[] chosen, double value) {
    if (value < threshold) {
      entries.add(new Entry(chosen.clone(), value));
      if (entries.size() > capacity) {
        entries.remove();
      }
      threshold = entries.size() == capacity ? entries.element().value : threshold;
    }
  }

  List<Entry> sorted() {
    return entries.stream().sorted(ORDER).toList();
  }
}
