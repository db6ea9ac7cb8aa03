package stakeout.bayes.internal.amse;

import stakeout.core.Functional;
import java.util.List;

/** How a design's weights move with the estimated parameters. */
public interface Sensitivity {
  Estimator estimator();

  /** Returns Σₖₗ Γₖₗ wₖᵀΣwₗ at each target. */
  double[] corrections(List<? extends Functional> targets);
}
