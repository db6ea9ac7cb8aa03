package stakeout.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import stakeout.study.internal.shared.Answer;
import stakeout.study.internal.shared.Commands;
import stakeout.study.internal.shared.Flag;

@Command(
    name = "estimate",
    description =
        "From measurements to the mean, the total and the share above a limit, with intervals.",
    footer = {
      "  stakeout estimate soil.csv --value zinc --region site.geojson --threshold 720 --zones"
          + " fields.gpkg",
      "  stakeout estimate lakes.csv --value mercury --targets all-lakes.csv --by year",
      "  stakeout estimate out/study.yaml"
    })
final class EstimateCommand extends BaseCommand {
  @Parameters(
      paramLabel = "DATA",
      description = "The sites, with their places and values; or without --value, a study.")
  private Path data = Path.of("");

  @Option(
      names = "--value",
      paramLabel = "COLUMN",
      description = "The column that was measured. Repeatable.")
  private List<String> values = new ArrayList<>();

  EstimateCommand() {
    super(Trait.READS_TABLES, Trait.SEARCHES, Trait.HEAVY);
  }

  @Override
  void addOptions(CommandSpec command) {
    Flags.addTo(command, Flag.ofEstimate());
  }

  @Override
  Answer run(Commands commands) {
    return commands.estimate(data, values, given(Flag.ofEstimate()));
  }
}
