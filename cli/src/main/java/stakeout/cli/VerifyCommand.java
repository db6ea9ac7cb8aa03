package stakeout.cli;

import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.result.Outcome;
import stakeout.study.internal.job.VerifyJob;

import picocli.CommandLine.Command;
@Command(
    name = "verify",
    description = "Try to refute a study's claim that a design is optimal.",
    footer = "  stakeout verify study.yaml")
final class VerifyCommand extends SearchCommand {
  @Override
  Outcome run(LoadedStudy study) {
    return VerifyJob.run(study);
  }
}
