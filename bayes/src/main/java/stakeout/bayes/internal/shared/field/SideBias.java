package stakeout.bayes.internal.shared.field;

import java.util.List;
import stakeout.bayes.internal.fit.Truncation;

/**
 * How far a model misjudges which side of a limit a value lies on, as it does where the values are
 * not Gaussian. A place with the margin h lies above with the chance Φ(h + δ), and the stations,
 * each left out in turn, tell δ.
 *
 * @param mean δ's posterior mean, and {@code deviation} its standard deviation
 */
record SideBias(double mean, double deviation) {
  /** The prior deviation of δ, set on real surveys. */
  private static final double USUAL = 0.25;

  private static final int NEWTON_STEPS = 12;

  /** A station's left-out margin, and the side that it really lies on. */
  record Case(double margin, boolean above) {}

  /** Uses Laplace's approximation; the log posterior is concave. */
  static SideBias of(List<Case> cases) {
    double mean = 0;
    double precision = 0;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      precision = 1 / (USUAL * USUAL);
      double slope = -mean * precision;
      for (Case known : cases) {
        double sign = known.above ? 1 : -1;
        Truncation side = Truncation.below(sign * (known.margin + mean));
        slope += sign * side.depth();
        precision += side.varianceRemoved();
      }
      mean += slope / precision;
    }
    return new SideBias(mean, 1 / Math.sqrt(precision));
  }

  /** Returns the chance of lying above, at a margin. */
  double chance(double margin) {
    return ValueMoments.below((margin + mean) / Math.hypot(1, deviation));
  }
}
