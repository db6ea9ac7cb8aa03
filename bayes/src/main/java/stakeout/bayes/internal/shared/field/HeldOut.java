package stakeout.bayes.internal.shared.field;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.bayes.internal.fit.Guess;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;

/** The same stations as each of several maps predicts them from others. The lead's map is first. */
final class HeldOut {
  /**
   * One station, held out once.
   *
   * @param guesses one for each map
   * @param company how many stations, itself included, make in effect the same miss
   */
  record Case(int row, List<Guess> guesses, double company) {
    Guess lead() {
      return guesses.get(0);
    }

    /** Returns this with the lead's variance multiplied. */
    Case spread(double factor) {
      List<Guess> changed = new ArrayList<>(guesses);
      changed.set(0, new Guess(lead().level(), factor * lead().variance()));
      return new Case(row, changed, company);
    }
  }

  private final List<Kriging> maps;
  private final Kriging lead;
  private final List<Case> cases;
  private final Supplier<Matrix> misses = Suppliers.memoize(this::computeMisses);

  HeldOut(List<Kriging> maps, List<Case> cases) {
    this.maps = maps;
    this.lead = maps.get(0);
    this.cases = cases;
  }

  /** Returns the guesses of each key that all the maps have, in order. */
  static Stream<Map.Entry<Integer, List<Guess>>> madeByAll(List<SortedMap<Integer, Guess>> byMap) {
    return byMap.get(0).keySet().stream()
        .map(
            key ->
                Map.entry(
                    key, byMap.stream().flatMap(map -> Stream.ofNullable(map.get(key))).toList()))
        .filter(entry -> entry.getValue().size() == byMap.size());
  }

  /** Returns this with the lead's variance at each row multiplied. */
  HeldOut spread(IntToDoubleFunction factor) {
    return new HeldOut(
        maps, cases.stream().map(c -> c.spread(factor.applyAsDouble(c.row))).toList());
  }

  int[] rows() {
    return cases.stream().mapToInt(Case::row).toArray();
  }

  /** Returns a row for each map, with its predictions less the values, in the data's units. */
  Matrix misses() {
    return misses.get();
  }

  private Matrix computeMisses() {
    Matrix all = new Matrix(maps.size(), cases.size());
    Parallel.forEach(
        maps.size(),
        map ->
            all.setRow(
                map,
                cases.stream()
                    .mapToDouble(
                        c ->
                            maps.get(map).moments(c.guesses.get(map)).mean()
                                - lead.measured(c.row).mean())
                    .toArray()));
    return all;
  }

  /** Returns the misses of the maps' average. */
  double[] misses(double[] shares) {
    double[] average = new double[cases.size()];
    IntStream.range(0, shares.length)
        .forEach(k -> Vectors.add(average, shares[k], misses().row(k)));
    return average;
  }

  /** Returns the lead's own, on its scale. */
  Misses onScale() {
    return each(
        k -> guess(k).variance() * lead.meanSquare(cases.get(k).row, guess(k)),
        k -> guess(k).variance());
  }

  /** Returns the average's, against the lead's promises, in the data's units. */
  Misses inUnits(double[] shares) {
    double[] missed = misses(shares);
    return each(
        k -> missed[k] * missed[k] + lead.measured(cases.get(k).row).variance(),
        k -> lead.moments(guess(k)).variance());
  }

  /** Returns 1 for a station on the wrong side of a value, against the chance of that. */
  Misses sides(double threshold) {
    double limit = lead.back().level(threshold);
    return each(
        k ->
            (guess(k).level() > limit) == (lead.measured(cases.get(k).row).mean() > threshold)
                ? 0
                : 1,
        k -> ValueMoments.below(-Math.abs(guess(k).standardised(limit))));
  }

  private Guess guess(int index) {
    return cases.get(index).lead();
  }

  private Misses each(IntToDoubleFunction square, IntToDoubleFunction variance) {
    return new Misses(
        IntStream.range(0, cases.size())
            .mapToObj(
                k ->
                    new Misses.Miss(
                        cases.get(k).row,
                        square.applyAsDouble(k),
                        variance.applyAsDouble(k),
                        cases.get(k).company))
            .toList());
  }
}
