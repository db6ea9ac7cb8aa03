package stakeout.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import stakeout.study.internal.shared.Answer;
import stakeout.study.internal.shared.Commands;

@Command(
    name = "verify",
    description = "Try to refute a study's claim that a design is optimal.",
    footer = "  stakeout verify study.yaml")
final class VerifyCommand extends StudyCommand {
  VerifyCommand() {
    super(Trait.SEARCHES);
  }

  @Override
  Answer run(Commands commands, Path study) {
    return commands.verify(study);
  }
}
