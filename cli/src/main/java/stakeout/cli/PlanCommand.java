package stakeout.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;
import stakeout.study.internal.shared.Answer;
import stakeout.study.internal.shared.Commands;
import stakeout.study.internal.shared.Flag;

@Command(
    name = "plan",
    description = "From a table of stations to the sites to add or close, with no study file.",
    footer = {
      "  stakeout plan wells.csv --value level --region aquifer.geojson --add 10 --out plan",
      "  stakeout plan stations.xlsx --value nitrate --log --remove 5",
      "  stakeout plan estuary.csv --value salinity --river --size 12"
    })
final class PlanCommand extends BaseCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "DATA",
      description = "The stations, with their places and any values. A first survey has none.")
  private @Nullable Path data;

  private final OptionSpec value =
      OptionSpec.builder("--value")
          .paramLabel("COLUMN")
          .type(List.class)
          .auxiliaryTypes(String.class)
          .description("The column that was measured. Repeat it for one plan that serves several.")
          .build();

  PlanCommand() {
    super(Trait.READS_TABLES, Trait.SEARCHES, Trait.HEAVY);
  }

  @Override
  void addOptions(CommandSpec command) {
    Flags.addTo(command.addOption(value), Flag.ofPlan());
  }

  @Override
  Answer run(Commands commands) {
    return commands.plan(
        Optional.ofNullable(data),
        Objects.requireNonNullElse(value.getValue(), List.of()),
        given(Flag.ofPlan()));
  }
}
