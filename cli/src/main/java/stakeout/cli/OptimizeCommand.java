package stakeout.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import stakeout.study.internal.shared.Answer;
import stakeout.study.internal.shared.Commands;

@Command(
    name = "optimize",
    description = "Find the design that a study's `optimize` section asks for.",
    footer = {
      "  stakeout optimize examples/neyyar.yaml",
      "  stakeout optimize study.yaml --time 60 --out results"
    })
final class OptimizeCommand extends StudyCommand {
  OptimizeCommand() {
    super(Trait.SEARCHES, Trait.HEAVY);
  }

  @Override
  Answer run(Commands commands, Path study) {
    return commands.optimize(study);
  }
}
