package stakeout.study;

import java.util.OptionalInt;

/** What one of the user's own proposals would do, under the plan's model. */
public interface ProposalFigures {

  /** Returns its file's name, or the names of the stations that it closes. */
  String name();

  /** Returns the plan's criterion with it: a mean squared error, or a share on the wrong side. */
  double value();

  /** Returns its error in the units of {@link PlanResult#typicalError}. */
  double typicalError();

  /**
   * Returns the fewest of Stakeout's new sites that do as well, or the most stations that it would
   * close for that error. There is none if the plan's rules allow nothing as good.
   */
  OptionalInt asGood();
}
