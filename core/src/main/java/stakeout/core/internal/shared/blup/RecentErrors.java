package stakeout.core.internal.shared.blup;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import stakeout.core.Functional;

/**
 * What one predictor explained at its last few lists of targets. A plan asks about the same nodes
 * to weigh, search and score, and each pass over a large network takes seconds.
 */
final class RecentErrors {
  private static final int LISTS = 6;
  private static final int LEAST_TARGETS = 200;
  private static final int MOST_TARGETS = 200_000;

  /** Sharing says whether some target stood for the site at its place. */
  private record Entry(List<? extends Functional> targets, boolean sharing, double[] explained) {}

  private volatile List<Entry> entries = List.of();

  Optional<double[]> find(List<? extends Functional> targets, boolean sharing) {
    return entries.stream()
        .filter(entry -> entry.sharing == sharing && Repeats.areIdentical(entry.targets, targets))
        .map(Entry::explained)
        .findFirst();
  }

  /** Returns the values, which must not be changed afterwards. */
  double[] keep(List<? extends Functional> targets, boolean sharing, double[] explained) {
    if (targets.size() >= LEAST_TARGETS && targets.size() <= MOST_TARGETS) {
      Entry entry = new Entry(List.copyOf(targets), sharing, explained);
      entries = Stream.concat(Stream.of(entry), entries.stream()).limit(LISTS).toList();
    }
    return explained;
  }
}
