package stakeout.designs;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import stakeout.core.Design;
import stakeout.core.Score;
import stakeout.core.internal.Checks;
import stakeout.designs.internal.goal.Answer;
import stakeout.designs.internal.search.Optimiser;

/** The best design that a search found. */
public final class Optimum {
  private final Answer answer;
  private final String criterion;
  private final boolean stoppedEarly;

  Optimum(Answer answer, String criterion, boolean stoppedEarly) {
    this.answer = answer;
    this.criterion = criterion;
    this.stoppedEarly = stoppedEarly;
  }

  /** Returns the design, kept sites included. */
  public Design design() {
    return answer.found().design();
  }

  /** Returns its score, computed afresh and not by the search's coarser rule. */
  public Score score() {
    return answer.found().score();
  }

  /** Returns the criterion's name. */
  public String criterion() {
    return criterion;
  }

  /** Tells whether the time limit or a request ended the search. */
  public boolean stoppedEarly() {
    return stoppedEarly;
  }

  /** Returns the best lower bound that applies. The design is at least bound ÷ value efficient. */
  public Optional<Bound> bound() {
    return answer.bound();
  }

  /** Returns the next best designs of an {@link Search#exhaustive} search, the best first. */
  public List<Optimum> runnersUp() {
    return others(answer.runnersUp());
  }

  /** Returns the design found at each size that {@link Search#reach} tried, the smallest first. */
  public List<Optimum> curve() {
    return others(answer.curve());
  }

  /** Returns what the design costs, if the search had a {@link Search#budget}. */
  public OptionalDouble cost() {
    return answer.cost();
  }

  private List<Optimum> others(List<Optimiser.Found> designs) {
    return designs.stream()
        .map(found -> new Optimum(Answer.of(found), criterion, stoppedEarly))
        .toList();
  }

  @Override
  public String toString() {
    return criterion
        + " "
        + Checks.show(score().value())
        + " at "
        + Checks.abbreviate(design().sites());
  }
}
