package stakeout.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import stakeout.study.internal.shared.Answer;
import stakeout.study.internal.shared.Commands;

@Command(
    name = "fit",
    description = "Estimate the model from a study's data.",
    footer = "  stakeout fit study.yaml --out fitted")
final class FitCommand extends StudyCommand {
  FitCommand() {
    super(Trait.HEAVY);
  }

  @Override
  Answer run(Commands commands, Path study) {
    return commands.fit(study);
  }
}
