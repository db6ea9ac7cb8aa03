package stakeout.bayes.internal.prior;

import java.util.Optional;
import java.util.function.Supplier;
import stakeout.core.InputException;
import stakeout.core.NumericalException;

/**
 * Which failures at one value of the parameters a rule may work round, at a stated cost in error.
 */
final class TolerableFailures {
  private TolerableFailures() {}

  /** An invalid model is bad input, unless it lies so far out in a tail that nobody meant it. */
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
}
