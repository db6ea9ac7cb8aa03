package stakeout.study.internal.job;

import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.result.Outcome;

/** The {@code fit} command. */
public final class FitJob {
  private FitJob() {}

  public static Outcome run(LoadedStudy study) {
    throw study.root().error("`fit` is not available yet");
  }
}
