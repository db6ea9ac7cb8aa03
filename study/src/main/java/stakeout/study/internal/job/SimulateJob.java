package stakeout.study.internal.job;

import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.result.Outcome;

/** The {@code simulate} command. */
public final class SimulateJob {
  private SimulateJob() {}

  public static Outcome run(LoadedStudy study, int draws) {
    throw study.root().error("`simulate` is not available yet");
  }
}
