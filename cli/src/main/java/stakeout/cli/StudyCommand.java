package stakeout.cli;

import com.google.common.collect.ObjectArrays;
import java.nio.file.Path;
import picocli.CommandLine.Parameters;
import stakeout.study.internal.shared.Answer;
import stakeout.study.internal.shared.Commands;

/** A command on a study file. */
abstract class StudyCommand extends BaseCommand {
  @Parameters(paramLabel = "STUDY", description = "The study, in YAML or JSON.")
  private Path file = Path.of("");

  StudyCommand(Trait... traits) {
    super(ObjectArrays.concat(Trait.READS_TABLES, traits));
  }

  abstract Answer run(Commands commands, Path study);

  @Override
  final Answer run(Commands commands) {
    return run(commands, file);
  }
}
