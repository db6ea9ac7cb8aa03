package stakeout.bayes.internal.amse;

import java.util.List;
import stakeout.core.Functional;

/** How a design's weights move with the estimated parameters. */
public interface Sensitivity {
  Estimator estimator();

  /** Returns Σₖₗ Γₖₗ wₖᵀΣwₗ at each target. */
  double[] corrections(List<? extends Functional> targets);
}
