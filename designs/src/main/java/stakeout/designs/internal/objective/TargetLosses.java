package stakeout.designs.internal.objective;

import java.util.Optional;
import stakeout.core.Model;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.criteria.ErrorFunction;
import stakeout.core.internal.shared.criteria.WeightedTargets;

/** A criterion as a sum over targets, each of which has a loss that rises with its MSPE. */
public interface TargetLosses {
  /** Returns the losses, or nothing if each is just its target's weight times its error. */
  Optional<ErrorFunction.Loss> of(Model model, Solvers solvers, WeightedTargets targets);
}
