package stakeout.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import stakeout.study.internal.shared.Answer;
import stakeout.study.internal.shared.Commands;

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
  Answer run(Commands commands, Path study) {
    return commands.simulate(study, draws);
  }
}
