package stakeout.cli;

import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.study.internal.shared.Answer;
import stakeout.study.internal.shared.Commands;

/** A command on a study file. */
abstract class StudyCommand extends BaseCommand {
  @Parameters(paramLabel = "STUDY", description = "The study, in YAML or JSON.")
  private Path file = Path.of("");

  @Mixin private TableFlags tableFlags = new TableFlags();

  abstract Answer run(Commands commands, Path study);

  @Override
  final Answer run(Commands commands) {
    return run(commands, file);
  }

  @Override
  final TableOptions tableOptions() {
    return tableFlags.options();
  }
}
