package stakeout.cokriging;

import stakeout.cokriging.internal.Conditions;
import stakeout.cokriging.internal.ReductionSolver;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Solver;

/**
 * Whether cokriging the primary variable from a design equals kriging it alone (Lemma 4.1 of
 * Dasgupta, Mukhopadhyay and Keith). It does when C₁₂ is a multiple of C₁₁, every secondary
 * observation has its primary twin, the primary has neither nugget nor noise, and the secondary's
 * trend spans the primary's. This says nothing about AMSE or fitting.
 *
 * @param applies whether the other variables leave the primary's predictor as it is
 * @param reason why, as a clause for people
 */
public record Reduction(boolean applies, String reason) {
  /** Decides from the structure of the model's terms, whatever made them. */
  public static Reduction of(Model model, Design design) {
    return Conditions.check(model, design);
  }

  /** Returns the solver that does only the kriging where the reduction applies. */
  public static Solver solver() {
    return new ReductionSolver();
  }

  /** Returns one sentence that says whether the secondary variable helps, and why. */
  public String sentence() {
    return "The secondary variable " + (applies ? "does not help: " : "can help: ") + reason + ".";
  }
}
