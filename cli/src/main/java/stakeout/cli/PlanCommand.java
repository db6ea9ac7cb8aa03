package stakeout.cli;

import java.time.Duration;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import stakeout.core.InputException;
import stakeout.study.internal.Run;
import stakeout.study.internal.result.Outcome;
import stakeout.study.internal.table.TableOptions;

@Command(
    name = "plan",
    description = "From a table of stations to the sites to add or close, with no study file.",
    footer = "  stakeout plan wells.csv --value level --region aquifer.geojson --add 10")
final class PlanCommand extends BaseCommand {
  @Mixin private TableFlags tableFlags = new TableFlags();
  @Mixin private TimeFlag timeFlag = new TimeFlag();

  @Override
  Outcome run(Run run) {
    throw new InputException("`plan` is not available yet");
  }

  @Override
  TableOptions tableOptions() {
    return tableFlags.options();
  }

  @Override
  Optional<Duration> time() {
    return timeFlag.limit();
  }
}
