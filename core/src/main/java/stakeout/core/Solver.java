package stakeout.core;

import java.util.Optional;

/** A way to the BLUP that is faster than the dense one where it applies. */
public interface Solver {
  /** Returns the rank among the solvers that apply: the lowest is chosen. */
  int rank();

  /**
   * Returns the predictor if this solver applies. The model and the design have been checked, and
   * repeated observations remain only where they are replicates.
   *
   * @param solvers all solvers, for one that hands a simpler problem on
   */
  Optional<Predictor> solve(Model model, Design design, Solvers solvers);
}
