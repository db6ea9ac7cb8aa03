package stakeout.cli;

import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.Run;
import stakeout.study.internal.result.Outcome;
import stakeout.study.internal.table.TableOptions;

/** A command on a study file. */
abstract class StudyCommand extends BaseCommand {
  @Parameters(paramLabel = "STUDY", description = "The study, in YAML or JSON.")
  private Path file = Path.of("");

  @Mixin private TableFlags tableFlags = new TableFlags();

  abstract Outcome run(LoadedStudy study);

  @Override
  final Outcome run(Run run) {
    return run(LoadedStudy.read(file, run));
  }

  @Override
  final TableOptions tableOptions() {
    return tableFlags.options();
  }
}
