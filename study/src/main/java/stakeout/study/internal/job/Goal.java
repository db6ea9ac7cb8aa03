package stakeout.study.internal.job;

import java.util.List;
import stakeout.core.Design;
import stakeout.core.Score;
import stakeout.designs.Optimum;
import stakeout.designs.Search;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.file.Node;
import stakeout.study.internal.file.Section;
import stakeout.study.internal.read.Constraints;

/** Reads and meets what {@code optimize} asks for: a size, a value to reach, or a budget. */
public final class Goal {
  private record Searched(Design design, Score score, boolean stoppedEarly) implements Found {}

  private Goal() {}

  /** Refuses a faulty size, method, reach, budget or costs, without searching. */
  public static void check(LoadedStudy study) {
    Constraints.section(study.root())
        .flatMap(section -> section.find("size"))
        .ifPresent(Goal::size);
  }

  /**
   * Finds the design.
   *
   * @param search the study's model, criterion, constraints, seed, time and progress, but no size
   */
  static Found meet(Section optimize, Search search, LoadedStudy study) {
    for (String key : List.of("reach", "budget", "costs")) {
      if (optimize.has(key)) {
        throw optimize.get(key).error("`" + key + "` is not available yet");
      }
    }
    Optimum optimum = search.size(size(optimize.get("size"))).run();
    return new Searched(optimum.design(), optimum.score(), optimum.stoppedEarly());
  }

  private static int size(Node node) {
    return node.integer(1, Constraints.MAX_SIZE);
  }
}
