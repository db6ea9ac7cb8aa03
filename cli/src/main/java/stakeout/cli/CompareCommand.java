package stakeout.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import stakeout.study.internal.shared.Answer;
import stakeout.study.internal.shared.Commands;

@Command(
    name = "compare",
    description = "Score and rank a study's designs.",
    footer = {"  stakeout compare examples/neyyar.yaml", "  stakeout compare study.yaml --json"})
final class CompareCommand extends StudyCommand {
  @Override
  Answer run(Commands commands, Path study) {
    return commands.compare(study);
  }
}
