package stakeout.cli;

import picocli.CommandLine.Command;
import stakeout.study.internal.command.optimize.OptimizeJob;
import stakeout.study.internal.resolve.ResolvedStudy;
import stakeout.study.internal.result.Outcome;

@Command(
    name = "optimize",
    description = "Find the design that a study's `optimize` section asks for.",
    footer = {
      "  stakeout optimize examples/neyyar.yaml",
      "  stakeout optimize study.yaml --time 60 --out results"
    })
final class OptimizeCommand extends SearchCommand {
  @Override
  Outcome run(ResolvedStudy study) {
    return OptimizeJob.run(study);
  }

  @Override
  boolean isHeavy() {
    return true;
  }
}
