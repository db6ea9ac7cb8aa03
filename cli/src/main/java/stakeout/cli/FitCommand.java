package stakeout.cli;

import picocli.CommandLine.Command;
import stakeout.study.internal.command.fit.Fitted;
import stakeout.study.internal.resolve.ResolvedStudy;
import stakeout.study.internal.result.Outcome;

@Command(
    name = "fit",
    description = "Estimate the model from a study's data.",
    footer = "  stakeout fit study.yaml --out fitted")
final class FitCommand extends StudyCommand {
  @Override
  Outcome run(ResolvedStudy study) {
    return Fitted.of(study);
  }

  @Override
  boolean isHeavy() {
    return true;
  }
}
