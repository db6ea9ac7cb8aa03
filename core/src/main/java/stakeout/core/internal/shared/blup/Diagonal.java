package stakeout.core.internal.shared.blup;

import java.util.List;
import stakeout.core.Axis;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Observation;

/** What a model adds to the diagonal of Σ, and the names of the parameters that do it. */
public final class Diagonal {
  public static final String NOISE_ON_DERIVATIVES = "noiseOnDerivatives";

  private Diagonal() {}

  public static double of(Model model, Observation observation) {
    return (observation.isValue()
            ? model.nugget(observation.variable()) + model.noise(observation.variable())
            : model.noiseOnDerivatives())
        + observation.noise();
  }

  public static boolean isZero(Model model, List<Observation> observations) {
    return observations.stream().allMatch(observation -> of(model, observation) == 0);
  }

  /** Tells whether there is noise other than a variable's own, which no fast solver knows of. */
  public static boolean isUneven(Model model, Design design) {
    if (!design.axes().isEmpty()) {
      return model.noiseOnDerivatives() > 0 && design.axes().stream().anyMatch(Axis::hasSlopes);
    }
    return design.observations().stream()
        .anyMatch(o -> o.noise() > 0 || (!o.isValue() && model.noiseOnDerivatives() > 0));
  }

  public static String nugget(int variable) {
    return variable == 0 ? "nugget" : "nugget" + (variable + 1);
  }

  public static String noise(int variable) {
    return variable == 0 ? "noise" : "noise" + (variable + 1);
  }
}
