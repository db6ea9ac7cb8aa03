package stakeout.study.internal.job;

import java.util.List;
import java.util.OptionalDouble;
import stakeout.core.Design;
import stakeout.core.Score;
import stakeout.study.internal.output.Sheet;
import stakeout.study.internal.result.Json;

/** A design that meets a study's goal, with what else is known about it. */
public interface Found {
  Design design();

  Score score();

  /** Tells whether the time limit or Ctrl-C ended the search. */
  boolean stoppedEarly();

  default OptionalDouble lowerBound() {
    return OptionalDouble.empty();
  }

  /** Tables to follow that of the sites. */
  default List<Sheet> tables() {
    return List.of();
  }

  /** Sentences to follow that on the value. */
  default List<String> sentences() {
    return List.of();
  }

  /** Writes further JSON fields. */
  default void writeFields(Json json) {}
}
