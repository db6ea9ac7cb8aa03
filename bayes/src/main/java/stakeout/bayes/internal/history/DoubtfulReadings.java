package stakeout.bayes.internal.history;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.bayes.Readings.Reading;
import stakeout.bayes.internal.fit.Guess;
import stakeout.bayes.internal.fit.Truncation;
import stakeout.core.Observation;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * Replaces each non-detect, and each reading that is noisier than is usual at its station, by its
 * expectation. The model is "level of the station + effect of the date + the station's own
 * scatter", fitted by EM: a Tobit model, whose work grows with the rows alone.
 */
final class DoubtfulReadings {
  private static final int SWEEPS = 30;

  /** A station's scatter is drawn towards the usual one, as by so many readings. */
  private static final double PRIOR_READINGS = 4;

  private final List<Reading> readings;
  private final int[] placeOf;
  private final int[] dateOf;
  private final double[] usualNoise;
  private final double[] expected;

  /** The variance of each reading about its expectation. */
  private final double[] doubt;

  private final int[] counts;
  private final double[] levels;
  private final double[] effects;
  private final double[] scatters;

  /** Takes each reading's place and date, as indices from 0 of which none is unused. */
  DoubtfulReadings(List<Reading> readings, int[] placeOf, int[] dateOf, double[] usualNoise) {
    this.readings = readings;
    this.placeOf = placeOf;
    this.dateOf = dateOf;
    this.usualNoise = usualNoise;
    this.expected =
        readings.stream().mapToDouble(one -> Checks.finite("a reading", one.value())).toArray();
    this.doubt = new double[expected.length];
    this.counts = new int[usualNoise.length];
    Arrays.stream(placeOf).forEach(place -> counts[place]++);
    this.levels = new double[counts.length];
    this.effects = new double[Arrays.stream(dateOf).max().orElse(0) + 1];
    this.scatters = new double[counts.length];
  }

  /** Returns the readings' values, with the doubtful ones replaced. */
  double[] expected() {
    int[] doubtful =
        Indices.where(
            expected.length, r -> readings.get(r).station().isNonDetect() || excess(r) > 0);
    for (int sweep = 0; sweep < SWEEPS && doubtful.length > 0; sweep++) {
      fitStations();
      // Readings that never change give no scatter to go by.
      if (StatUtils.min(scatters) == 0) {
        break;
      }
      fitDates();
      Arrays.stream(doubtful).forEach(this::expect);
    }
    return expected;
  }

  private double excess(int row) {
    return Observation.at(readings.get(row).station()).noise() - usualNoise[placeOf[row]];
  }

  private void fitStations() {
    Arrays.fill(levels, 0);
    for (int r = 0; r < expected.length; r++) {
      levels[placeOf[r]] += (expected[r] - effects[dateOf[r]]) / counts[placeOf[r]];
    }
    double[] squares = new double[counts.length];
    boolean[] detected = new boolean[counts.length];
    for (int r = 0; r < expected.length; r++) {
      double residual = expected[r] - levels[placeOf[r]] - effects[dateOf[r]];
      squares[placeOf[r]] += residual * residual + doubt[r];
      detected[placeOf[r]] |= !readings.get(r).station().isNonDetect();
    }
    double[] seen =
        IntStream.range(0, counts.length)
            .filter(i -> detected[i] && counts[i] > 1)
            .mapToDouble(i -> squares[i] / (counts[i] - 1))
            .filter(scatter -> scatter > 0)
            .toArray();
    double usual = seen.length > 0 ? StatUtils.percentile(seen, 50) : 0;
    Arrays.setAll(
        scatters, i -> (squares[i] + PRIOR_READINGS * usual) / (counts[i] - 1 + PRIOR_READINGS));
  }

  /**
   * Each effect is drawn towards 0 as by one more reading, so that a lone reading keeps a residual.
   */
  private void fitDates() {
    double[] weights = Vectors.filled(effects.length, 1 / StatUtils.percentile(scatters, 50));
    Arrays.fill(effects, 0);
    for (int r = 0; r < expected.length; r++) {
      effects[dateOf[r]] += (expected[r] - levels[placeOf[r]]) / scatters[placeOf[r]];
      weights[dateOf[r]] += 1 / scatters[placeOf[r]];
    }
    Arrays.setAll(effects, t -> effects[t] / weights[t]);
  }

  private void expect(int row) {
    Guess guess = new Guess(levels[placeOf[row]] + effects[dateOf[row]], scatters[placeOf[row]]);
    double written = readings.get(row).value();
    if (readings.get(row).station().isNonDetect()) {
      Truncation known = Truncation.below(guess.standardised(written));
      expected[row] = guess.level() - Math.sqrt(guess.variance()) * known.depth();
      doubt[row] = guess.variance() * (1 - known.varianceRemoved());
    } else {
      double trust = guess.variance() / (guess.variance() + excess(row));
      expected[row] = guess.level() + trust * (written - guess.level());
      doubt[row] = guess.variance() * (1 - trust);
    }
  }
}
