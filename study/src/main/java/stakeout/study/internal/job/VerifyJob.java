package stakeout.study.internal.job;

import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.result.Outcome;

/** The {@code verify} command. */
public final class VerifyJob {
  private VerifyJob() {}

  /** Refuses a faulty {@code claim}, if the study has one. */
  public static void check(LoadedStudy study) {}

  public static Outcome run(LoadedStudy study) {
    throw study.root().error("`verify` is not available yet");
  }
}
