package stakeout.core.internal;

import stakeout.core.Derivative;
import stakeout.core.InputException;
import stakeout.core.Kernel;

/** The first derivative of a kernel that supplies only its values, for the search's gradients. */
public final class NumericalSlope {
  private NumericalSlope() {}

  public static double of(Kernel kernel, double[] s, Derivative inS, double[] t, Derivative inT) {
    if (inS.total() > 1 || inT.total() > 0) {
      throw new InputException(
          "the kernel '"
              + kernel.name()
              + "' supplies no derivatives; implement them, or observe values only");
    }
    if (inS.total() == 0) {
      return kernel.covariance(s, t);
    }
    int axis = inS.minimumDimension() - 1;
    double lag = 0;
    for (int a = 0; a < s.length; a++) {
      lag = Math.max(lag, Math.abs(s[a] - t[a]));
    }
    // The lag is the only length known here; the floor keeps the step above the spacing of doubles.
    double step = Math.max(lag > 0 ? 1e-5 * lag : 1e-6, 1e-10 * Math.abs(s[axis]));
    double[] above = s.clone();
    double[] below = s.clone();
    above[axis] += step;
    below[axis] -= step;
    return (kernel.covariance(above, t) - kernel.covariance(below, t))
        / (above[axis] - below[axis]);
  }
}
