package stakeout.study;

import java.util.OptionalDouble;
import stakeout.core.Design;
import stakeout.core.Score;

/** The design that a study's {@code optimize} section asked for. */
public interface Optimization extends Result {
  /** Returns the design, kept sites included. */
  Design design();

  /** Returns the criterion's value. */
  Score score();

  /** Returns a proven lower bound on the value of the designs that were open to the search. */
  OptionalDouble lowerBound();
}
