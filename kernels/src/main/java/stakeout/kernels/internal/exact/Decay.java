package stakeout.kernels.internal.exact;

import java.util.Optional;
import java.util.function.Predicate;
import stakeout.core.Kernel;
import stakeout.kernels.internal.AxisProduct;
import stakeout.kernels.internal.AxisScales;
import stakeout.kernels.internal.Elementary;
import stakeout.kernels.internal.Matern;
import stakeout.kernels.internal.PowerExponential;
import stakeout.kernels.internal.Profile;
import stakeout.kernels.internal.Radial;
import stakeout.kernels.internal.Stationary;

/** The rate θ and the variance σ² of a stationary kernel on a line. */
record Decay(double theta, double variance) {
  /** Recognises σ²e^(−θ|h|) under any of its names. */
  static Optional<Decay> exponential(Kernel onLine) {
    return of(
        onLine,
        profile ->
            profile == Elementary.EXPONENTIAL
                || (profile instanceof Matern && hasShape(profile, 0.5))
                || (profile instanceof PowerExponential && hasShape(profile, 1)));
  }

  /** Recognises σ²(1 + θ|h|)e^(−θ|h|). */
  static Optional<Decay> maternThreeHalves(Kernel onLine) {
    return of(onLine, profile -> profile instanceof Matern && hasShape(profile, 1.5));
  }

  private static boolean hasShape(Profile profile, double value) {
    return profile.shape().filter(shape -> shape.value() == value).isPresent();
  }

  private static Optional<Decay> of(Kernel onLine, Predicate<Profile> wanted) {
    return plain(onLine) instanceof Radial radial
            && radial.metric() instanceof AxisScales scales
            && wanted.test(radial.profile())
        ? Optional.of(new Decay(scales.rate(0), radial.variance()))
        : Optional.empty();
  }

  /** Takes a kernel on a line out of its settings, and out of products with one factor. */
  static Kernel plain(Kernel onLine) {
    return onLine instanceof Stationary || onLine instanceof AxisProduct
        ? plain(onLine.factors(1).get(0))
        : onLine;
  }
}
