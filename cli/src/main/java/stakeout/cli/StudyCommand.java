package stakeout.cli;

import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.study.internal.Run;
import stakeout.study.internal.resolve.ResolvedStudy;
import stakeout.study.internal.result.Outcome;

/** A command on a study file. */
abstract class StudyCommand extends BaseCommand {
  @Parameters(paramLabel = "STUDY", description = "The study, in YAML or JSON.")
  private Path file = Path.of("");

  @Mixin private TableFlags tableFlags = new TableFlags();

  abstract Outcome run(ResolvedStudy study);

  @Override
  final Outcome run(Run run) {
    return run(ResolvedStudy.read(file, run));
  }

  @Override
  final TableOptions tableOptions() {
    return tableFlags.options();
  }
}
