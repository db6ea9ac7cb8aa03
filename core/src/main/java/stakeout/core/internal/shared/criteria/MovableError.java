package stakeout.core.internal.shared.criteria;

import java.util.List;
import java.util.Optional;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Block;

/**
 * The errors that fixed observations leave, with their exact gradients in the observations' sites.
 */
public interface MovableError {
  /** An error measure that a search can differentiate. */
  interface Source {
    /** Prepares for distinct, admissible observations. A search calls this thousands of times. */
    MovableError at(Model model, List<Observation> observations, LinearAlgebra algebra);
  }

  /**
   * Returns roughly what each exchange of an observation for a candidate adds to a weighted sum of
   * errors, beyond what it adds to that of MSPE.
   */
  default Optional<Matrix> beyondMspe(Targets targets, double[] weights, Block candidates) {
    return Optional.empty();
  }

  /** Returns the error at each target, block after block. */
  double[] errors(Targets targets);

  /**
   * Returns Σₜ weights[t] · error(t), and adds its derivative in the site of observation i to row i
   * of the gradient, as if each observation could move alone. No weight may be negative.
   */
  double weightedSum(Targets targets, double[] weights, Matrix gradient);
}
