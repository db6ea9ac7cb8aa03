package stakeout.kernels.internal;

import java.util.function.IntFunction;
import stakeout.core.InputException;
import stakeout.core.internal.shared.Checks;

/**
 * The length scale as the user gave it: rates θ or ranges, one for all axes or one for each. A
 * change of shape keeps the form that was given.
 */
public record Scale(boolean isRate, double... values) {
  /** Outside this span, squares of scaled distances leave double precision. */
  private static final double EXTREME = 1e100;

  public Scale {
    String name = isRate ? "theta" : "range";
    Checks.between("the number of values of " + name, values.length, 1, 100);
    for (double value : values) {
      if (Checks.positive(name, value) > EXTREME || value < 1 / EXTREME) {
        throw new InputException(
            name + " is " + Checks.show(value) + "; it must be from 1e-100 to 1e100");
      }
    }
    values = values.clone();
  }

  public String name() {
    return isRate ? "theta" : "range";
  }

  /** Returns 1/range on an axis. */
  public double inverseRange(int axis, Profile profile) {
    double value = values[values.length == 1 ? 0 : axis];
    return isRate ? Math.pow(value, 1 / profile.rateExponent()) : 1 / value;
  }

  /** Returns the same scale as rates or as ranges. */
  public Scale as(boolean rate, IntFunction<Profile> profiles) {
    if (rate == isRate) {
      return this;
    }
    double[] converted = new double[values.length];
    for (int axis = 0; axis < values.length; axis++) {
      Profile profile = profiles.apply(axis);
      converted[axis] = Math.pow(inverseRange(axis, profile), rate ? profile.rateExponent() : -1);
    }
    return new Scale(rate, converted);
  }
}
