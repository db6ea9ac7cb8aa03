package stakeout.cli;

import picocli.CommandLine.Command;
import stakeout.study.internal.command.compare.CompareJob;
import stakeout.study.internal.resolve.ResolvedStudy;
import stakeout.study.internal.result.Outcome;

@Command(
    name = "compare",
    description = "Score and rank a study's designs.",
    footer = {"  stakeout compare examples/neyyar.yaml", "  stakeout compare study.yaml --json"})
final class CompareCommand extends StudyCommand {
  @Override
  Outcome run(ResolvedStudy study) {
    return CompareJob.run(study);
  }
}
