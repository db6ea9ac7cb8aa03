package stakeout.cokriging.internal;

import stakeout.core.InputException;
import stakeout.core.Parameter;
import stakeout.core.internal.shared.Checks;

/** The parameter λc, the correlation of the two variables at one place, and its limits. */
final class Correlation {
  static final String NAME = "correlation";

  private Correlation() {}

  static Parameter parameter(double value, double limit) {
    return new Parameter(NAME, value, -limit, limit);
  }

  static void checkBelowOne(double value) {
    if (!(Math.abs(value) < 1)) {
      throw new InputException(
          NAME + " is " + Checks.show(value) + "; it must be above -1 and below 1");
    }
  }

  /** The slack lets a limit that was copied from the message pass. */
  static void checkAtMost(double value, double limit, String model, String space) {
    if (Math.abs(value) > limit * (1 + 1e-11)) {
      throw new InputException(
          NAME
              + " is "
              + Checks.show(value)
              + ", but "
              + model
              + " is valid "
              + space
              + " only for |correlation| up to "
              + Checks.show(limit)
              + "; lower it");
    }
  }
}
