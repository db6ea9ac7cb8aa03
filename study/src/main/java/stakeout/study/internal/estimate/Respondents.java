package stakeout.study.internal.estimate;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import stakeout.core.InputException;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.report.internal.shared.table.Digits;

/**
 * One zone's measured rows. Each stands for 1/π of the ground, and for its part of those that were
 * not reached.
 *
 * @param rows first those that were left to chance, as many as the variance has
 * @param sizeIsKnown whether the weights were made to add up to a known size
 */
record Respondents(
    String zone, int[] rows, double[] weights, boolean sizeIsKnown, ZoneVariance variance) {

  /**
   * Weighs a zone's rows.
   *
   * @param size NaN if it is not known
   * @param listed whether the inclusions are known to be chances, and not densities
   */
  static Respondents of(
      String zone,
      int[] all,
      double[] values,
      double size,
      boolean listed,
      Fieldwork work,
      Optional<GroundTraits> ground) {
    double[] inclusion = work.inclusion();
    int[] measured = Arrays.stream(all).filter(row -> !Double.isNaN(values[row])).toArray();
    int[] drawn = Arrays.stream(all).filter(row -> !work.isSpare(row)).toArray();
    boolean chances = listed || Arrays.stream(all).allMatch(row -> inclusion[row] <= 1);
    int[] sure = Arrays.stream(measured).filter(row -> chances && inclusion[row] == 1).toArray();
    boolean census =
        sure.length > 0
            && sure.length == measured.length
            && sure.length == drawn.length
            && !(size > sure.length);
    int[] certain = census || sure.length < measured.length ? sure : new int[0];
    int[] random =
        Arrays.stream(measured).filter(row -> Arrays.binarySearch(certain, row) < 0).toArray();
    if (random.length < 2 && !census) {
      throw new InputException(
          "%s has %s%s, and an interval needs two; %s"
              .formatted(
                  zone.isEmpty() ? work.table().source() : "the zone '" + zone + "'",
                  Digits.count(random.length, "measured site"),
                  certain.length > 0 ? " beside those that were certain to be drawn" : "",
                  zone.isEmpty()
                      ? "measure more"
                      : "measure more there, or merge it with another zone"));
    }
    ToDoubleFunction<int[]> standFor =
        some -> Arrays.stream(some).mapToDouble(row -> 1 / inclusion[row]).sum();
    double planned =
        Math.max(
            standFor.applyAsDouble(drawn) - certain.length,
            drawn.length > certain.length ? 0 : standFor.applyAsDouble(random));
    double makeUp = planned / standFor.applyAsDouble(random);
    int[] rows = IntStream.concat(Arrays.stream(random), Arrays.stream(certain)).toArray();
    double[] own =
        Vectors.of(rows.length, i -> i < random.length ? makeUp / inclusion[rows[i]] : 1);
    double[] corrections = Vectors.of(random.length, i -> listed ? Math.max(0, 1 - 1 / own[i]) : 1);
    double[] weights = Double.isNaN(size) ? own : MathArrays.normalizeArray(own, size);
    ZoneVariance variance =
        ground
            .map(
                known ->
                    ZoneVariance.onTheGround(
                        corrections,
                        Arrays.copyOf(weights, random.length),
                        known.rows().select(random),
                        known.zone(zone)))
            .orElseGet(() -> ZoneVariance.textbook(corrections));
    return new Respondents(zone, rows, weights, !Double.isNaN(size), variance);
  }

  boolean weighAlike() {
    return Arrays.stream(weights, 0, variance.corrections().length)
        .allMatch(weight -> Math.abs(weight / weights[0] - 1) < 1e-6);
  }

  double size() {
    return StatUtils.sum(weights);
  }

  /** Returns Σ w u, for a number u of each of the table's rows. */
  double total(IntToDoubleFunction value) {
    return IntStream.range(0, rows.length)
        .mapToDouble(i -> weights[i] * value.applyAsDouble(rows[i]))
        .sum();
  }

  /** Returns its variance. A known size takes out that of the weights themselves. */
  double varianceOfTotal(IntToDoubleFunction value) {
    double centre = sizeIsKnown ? total(value) / size() : 0;
    return variance.of(
        Vectors.of(
            variance.corrections().length,
            i -> weights[i] * (value.applyAsDouble(rows[i]) - centre)));
  }
}
