package stakeout.bayes.internal.prior;

import java.util.Optional;
import java.util.function.Supplier;
import stakeout.core.InputException;
import stakeout.core.NumericalException;

/**
 * A mean so far, with its error by source.
 *
 * @param noise the error that the criterion itself reports
 * @param quadrature the error of the rule
 * @param unseen what the parameter values at which the criterion failed might add or take away
 */
record Mean(double value, double noise, double quadrature, double unseen) {
  static final Mean ZERO = new Mean(0, 0, 0, 0);
  private static final double TOLERANCE = 1e-8;

  /**
   * Returns nothing after a failure that a rule may work round, at a stated cost in error. An
   * invalid model is bad input, unless it lies so far out in a tail that nobody meant it.
   */
  static Optional<Mean> attempt(Supplier<Mean> evaluation, boolean farInTail) {
    try {
      return Optional.of(evaluation.get());
    } catch (NumericalException untrusted) {
      return Optional.empty();
    } catch (InputException invalid) {
      if (farInTail) {
        return Optional.empty();
      }
      throw invalid;
    }
  }

  Mean plus(Mean other) {
    return new Mean(
        value + other.value,
        noise + other.noise,
        quadrature + other.quadrature,
        unseen + other.unseen);
  }

  Mean times(double factor) {
    double size = Math.abs(factor);
    return new Mean(factor * value, size * noise, size * quadrature, size * unseen);
  }

  double error() {
    return noise + quadrature + unseen;
  }

  /** Returns the error of a rule that is not worth refining away. */
  double tolerance() {
    return Math.max(TOLERANCE * Math.abs(value), 2 * noise);
  }
}
