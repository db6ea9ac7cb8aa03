package stakeout.designs;

import java.util.Optional;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Score;

/**
 * The end of a hunt for a counterexample. To find none is no proof.
 *
 * @param tried the number of rival designs that were scored, the optimiser's results counting once
 * @param cases the number of sizes and parameter values that were hunted
 * @param stoppedEarly whether the time limit or a request ended the hunt
 */
public record Verdict(
    int tried, int cases, boolean stoppedEarly, Optional<Counterexample> counterexample) {
  /** A design that beats the claimed one under one model, by more than the numerical error. */
  public record Counterexample(
      Model model, Design design, Score score, Design claimed, Score claimedScore) {}

  /** Tells whether the claim survived. */
  public boolean holds() {
    return counterexample.isEmpty();
  }
}
