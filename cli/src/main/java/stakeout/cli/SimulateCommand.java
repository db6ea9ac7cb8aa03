package stakeout.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import stakeout.study.internal.command.simulate.SimulateJob;
import stakeout.study.internal.resolve.ResolvedStudy;
import stakeout.study.internal.result.Outcome;

@Command(
    name = "simulate",
    description = "Draw, refit and predict, to measure the error under estimated parameters.",
    footer = "  stakeout simulate study.yaml --draws 1000")
final class SimulateCommand extends StudyCommand {
  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "The number of fields drawn (default: ${DEFAULT-VALUE}).")
  private int draws = 1000;

  @Override
  Outcome run(ResolvedStudy study) {
    return SimulateJob.run(study, draws);
  }
}
