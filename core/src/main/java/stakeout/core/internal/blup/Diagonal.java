package stakeout.core.internal.blup;

import stakeout.core.Model;
import stakeout.core.Observation;

/** What a model adds to the diagonal of Σ, and the names of the parameters that do it. */
public final class Diagonal {
  private Diagonal() {}

  public static double of(Model model, Observation observation) {
    return observation.isValue()
        ? model.nugget(observation.variable()) + model.noise(observation.variable())
        : 0;
  }

  public static String nugget(int variable) {
    return variable == 0 ? "nugget" : "nugget" + (variable + 1);
  }

  public static String noise(int variable) {
    return variable == 0 ? "noise" : "noise" + (variable + 1);
  }
}
