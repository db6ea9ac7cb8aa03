package stakeout.bayes.internal.shared.field;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Squared misses beside the variances that were promised for them. */
record Misses(List<Miss> all) {
  /**
   * One prediction of one station.
   *
   * @param company how many stations, itself included, make in effect the same miss
   */
  record Miss(int station, double square, double variance, double company) {}

  /** Returns the factor by which the squares exceed their promise. */
  double ratio() {
    double squares = all.stream().mapToDouble(Miss::square).sum();
    double promised = all.stream().mapToDouble(Miss::variance).sum();
    return squares > 0 && promised > 0 ? squares / promised : 1;
  }

  private Collection<List<Miss>> byStation() {
    return all.stream()
        .collect(Collectors.groupingBy(Miss::station, TreeMap::new, Collectors.toList()))
        .values();
  }

  private static double mean(List<Miss> misses, ToDoubleFunction<Miss> part) {
    return misses.stream().mapToDouble(part).average().orElseThrow();
  }

  /** Returns the sum of something over the stations, with a miss that several make counted once. */
  double count(ToDoubleFunction<Miss> part) {
    return byStation().stream()
        .mapToDouble(same -> mean(same, miss -> part.applyAsDouble(miss) / miss.company))
        .sum();
  }

  int stations() {
    return byStation().size();
  }

  /**
   * Returns the standard error of the {@link #ratio}, as a share of it. The squares scatter as they
   * are seen to, and at least as Gaussian ones would.
   */
  double looseness() {
    double ratio = ratio();
    double seen = 0;
    double gaussian = 0;
    double shared = 0;
    double total = 0;
    for (List<Miss> same : byStation()) {
      double promised = mean(same, Miss::variance);
      seen += Math.pow(mean(same, Miss::square) / ratio - promised, 2);
      gaussian += 2 * promised * promised;
      shared += 2 * promised * promised * (mean(same, Miss::company) - 1);
      total += promised;
    }
    return total > 0 ? Math.sqrt(Math.max(seen, gaussian) + shared) / total : 1;
  }

  /** Returns the part of the {@link #ratio} that lies more than one standard error above 1. */
  double excessBeyondChance() {
    return Math.max(1, ratio() * Math.exp(-looseness()));
  }

  /** Returns these with the others' misses at the stations that these lack. */
  Misses completedBy(Misses others) {
    Set<Integer> own = all.stream().map(Miss::station).collect(Collectors.toSet());
    return new Misses(
        Stream.concat(all.stream(), others.all.stream().filter(miss -> !own.contains(miss.station)))
            .toList());
  }

  Misses promising(double factor) {
    return new Misses(
        all.stream()
            .map(m -> new Miss(m.station, m.square, factor * m.variance, m.company))
            .toList());
  }
}
