package stakeout.designs;

import stakeout.core.Design;
import stakeout.core.Score;
import stakeout.core.internal.Checks;

/** The best design that a search found. */
public final class Optimum {
  private final Design design;
  private final Score score;
  private final String criterion;
  private final boolean stoppedEarly;

  Optimum(Design design, Score score, String criterion, boolean stoppedEarly) {
    this.design = design;
    this.score = score;
    this.criterion = criterion;
    this.stoppedEarly = stoppedEarly;
  }

  /** Returns the design, kept sites included. */
  public Design design() {
    return design;
  }

  /** Returns its score, computed afresh and not by the search's coarser rule. */
  public Score score() {
    return score;
  }

  /** Returns the criterion's name. */
  public String criterion() {
    return criterion;
  }

  /** Tells whether the time limit or a request ended the search. */
  public boolean stoppedEarly() {
    return stoppedEarly;
  }

  @Override
  public String toString() {
    return criterion
        + " "
        + Checks.show(score.value())
        + " at "
        + Checks.abbreviate(design.sites());
  }
}
