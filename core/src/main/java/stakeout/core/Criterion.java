package stakeout.core;

import stakeout.core.internal.criteria.BayesRisk;

/** A number that ranks designs. Lower is better. */
public interface Criterion {
  /** Returns the name, such as {@code imspe}. */
  String name();

  /** Returns where new sites may stand. */
  Domain domain();

  /** Scores a design. */
  Score score(Model model, Design design, Solvers solvers);

  /** Returns the Bayesian risk: the mean of this criterion under a prior. */
  default Criterion under(Prior prior) {
    return new BayesRisk(this, prior);
  }
}
