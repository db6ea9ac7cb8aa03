package stakeout.bayes.internal.fit;

import java.util.SortedMap;
import java.util.TreeMap;
import stakeout.core.Observation;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.blup.Gram;

/** A value's prediction from observations that do not include it, on the model's scale. */
public record Guess(double level, double variance) {
  /** A precision below this, in units of the value's own, shows that the trend needs the value. */
  public static final double NEEDED_BY_THE_TREND = 1e-8;

  /**
   * Predicts each primary value from all the other observations, and returns them by their rows. A
   * value that the trend cannot do without is skipped.
   */
  public static SortedMap<Integer, Guess> leavingOut(Conditioning system, double[] values) {
    double[] precisions = system.leftOutPrecisions();
    double[] dual = system.dual(values).data;
    double[] variances = Gram.targetVariances(system.model(), system.observations());
    SortedMap<Integer, Guess> guesses = new TreeMap<>();
    for (int i = 0; i < values.length; i++) {
      Observation observation = system.observations().get(i);
      double whole = variances[i] + system.model().noise(0) + observation.noise();
      if (observation.variable() == 0
          && observation.isValue()
          && precisions[i] * whole > NEEDED_BY_THE_TREND) {
        guesses.put(i, new Guess(values[i] - dual[i] / precisions[i], 1 / precisions[i]));
      }
    }
    return guesses;
  }

  /** Returns how many deviations a value lies above the prediction. */
  public double standardised(double value) {
    return (value - level) / Math.sqrt(variance);
  }
}
