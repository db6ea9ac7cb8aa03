package stakeout.bayes.internal.history;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;

/** The noise that a history's places state for their readings, which a map need not rebuild. */
public final class StatedNoise {
  /** The noise may take this share of the variance in any direction, so that a signal is left. */
  private static final double MOST = 0.95;

  private StatedNoise() {}

  /** Returns the exact values at some places. */
  public static List<Observation> without(List<Site> places) {
    return places.stream()
        .map(Observation::at)
        .map(value -> value.noise() > 0 ? value.withNoise(0) : value)
        .toList();
  }

  static double[] of(List<Site> places) {
    return places.stream().mapToDouble(place -> Observation.at(place).noise()).toArray();
  }

  /** Returns the covariance of readings less as much of their noise as it can hold. */
  static Matrix takenFrom(Matrix covariance, double[] noise, LinearAlgebra algebra) {
    if (StatUtils.max(noise) == 0) {
      return covariance;
    }
    Matrix precision = new GapFiller(covariance, algebra).precision();
    double[] roots =
        Vectors.of(noise.length, i -> Math.sqrt(Math.min(noise[i], MOST / precision.get(i, i))));
    Matrix shares = precision.scaleColumns(roots).transposed().scaleColumns(roots);
    double held = Math.min(1, MOST / StatUtils.max(algebra.eigen(shares).values()));
    Matrix signal = covariance.copy();
    IntStream.range(0, roots.length).forEach(i -> signal.add(i, i, -held * roots[i] * roots[i]));
    return signal;
  }
}
