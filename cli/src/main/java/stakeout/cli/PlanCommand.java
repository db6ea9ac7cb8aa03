package stakeout.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.study.internal.shared.Answer;
import stakeout.study.internal.shared.Commands;

@Command(
    name = "plan",
    description = "From a table of stations to the sites to add or close, with no study file.",
    footer = {
      "  stakeout plan wells.csv --value level --region aquifer.geojson --add 10 --out plan",
      "  stakeout plan stations.xlsx --value nitrate --log --remove 5",
      "  stakeout plan estuary.csv --value salinity --river --size 12"
    })
final class PlanCommand extends BaseCommand {
  @Parameters(paramLabel = "DATA", description = "The stations, with their places and values.")
  private Path data = Path.of("");

  @Option(
      names = "--value",
      paramLabel = "COLUMN",
      required = true,
      description = "The column that was measured.")
  private String value = "";

  private @Nullable CommandSpec spec;

  private final TableFlags tableFlags = new TableFlags();
  private final TimeFlag timeFlag = new TimeFlag();

  /** The help lists options in the order in which they are added. */
  @Spec
  void describe(CommandSpec command) {
    spec = command;
    PlanFlags.addTo(command);
    command.addMixin("tables", CommandSpec.forAnnotatedObject(tableFlags));
    command.addMixin("time", CommandSpec.forAnnotatedObject(timeFlag));
  }

  @Override
  Answer run(Commands commands) {
    return commands.plan(data, value, PlanFlags.given(Objects.requireNonNull(spec)));
  }

  @Override
  TableOptions tableOptions() {
    return tableFlags.options();
  }

  @Override
  Optional<Duration> time() {
    return timeFlag.limit();
  }

  @Override
  boolean isHeavy() {
    return true;
  }
}
