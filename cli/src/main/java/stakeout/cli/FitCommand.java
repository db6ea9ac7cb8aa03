package stakeout.cli;

import picocli.CommandLine.Command;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.result.Outcome;

@Command(
    name = "fit",
    description = "Estimate the model from a study's data.",
    footer = "  stakeout fit study.yaml --out fitted")
final class FitCommand extends StudyCommand {
  @Override
  Outcome run(LoadedStudy study) {
    return study.fit();
  }

  @Override
  boolean isHeavy() {
    return true;
  }
}
