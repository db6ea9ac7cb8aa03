package stakeout.cli;

import picocli.CommandLine.Command;
import stakeout.study.internal.command.verify.VerifyJob;
import stakeout.study.internal.resolve.ResolvedStudy;
import stakeout.study.internal.result.Outcome;

@Command(
    name = "verify",
    description = "Try to refute a study's claim that a design is optimal.",
    footer = "  stakeout verify study.yaml")
final class VerifyCommand extends SearchCommand {
  @Override
  Outcome run(ResolvedStudy study) {
    return VerifyJob.run(study);
  }
}
