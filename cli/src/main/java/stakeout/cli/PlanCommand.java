package stakeout.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import stakeout.core.InputException;
import stakeout.study.internal.Run;
import stakeout.study.internal.plan.Brief;
import stakeout.study.internal.plan.PlanJob;
import stakeout.study.internal.result.Outcome;
import stakeout.study.internal.table.TableOptions;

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

  @Option(names = "--add", paramLabel = "K", description = "Keep every station, and add K sites.")
  private @Nullable Integer add;

  @Option(names = "--remove", paramLabel = "K", description = "Close K of the stations.")
  private @Nullable Integer remove;

  @Option(names = "--size", paramLabel = "N", description = "Design a new network of N sites.")
  private @Nullable Integer size;

  @Option(
      names = "--region",
      paramLabel = "FILE",
      description = "GeoJSON polygons (default: the stations' hull), or with --river its line.")
  private @Nullable Path region;

  @Option(
      names = "--river",
      description = "The stations lie along one river, in order or by a distance column.")
  private boolean river;

  @Option(
      names = "--network",
      paramLabel = "FILE",
      description = "GeoJSON edges of a stream network, drawn downstream.")
  private @Nullable Path network;

  @Option(
      names = "--additive",
      paramLabel = "COLUMN",
      description = "The edges' additive function, such as the area drained.")
  private @Nullable String additive;

  @Option(
      names = "--snap",
      paramLabel = "DISTANCE",
      description = "How far a station may lie from a stream.")
  private @Nullable Double snap;

  @Option(names = "--log", description = "Work on the logarithm of the values.")
  private boolean log;

  @Mixin private TableFlags tableFlags = new TableFlags();
  @Mixin private TimeFlag timeFlag = new TimeFlag();

  @Override
  Outcome run(Run run) {
    List<Integer> counts = Stream.of(add, remove, size).filter(Objects::nonNull).toList();
    require(counts.size() == 1, "give one of --add K, --remove K and --size N");
    require(
        network == null || (!river && region == null),
        "--network is the whole domain; leave out --river and --region");
    require(
        additive == null || network != null,
        "--additive names a column of --network; give that too");
    require(
        snap == null || network != null || river, "--snap needs --river or --network; give one");
    Brief.Action action =
        add != null ? Brief.Action.ADD : remove != null ? Brief.Action.REMOVE : Brief.Action.SIZE;
    Brief.Terrain terrain =
        network != null ? Brief.Terrain.NETWORK : river ? Brief.Terrain.RIVER : Brief.Terrain.AREA;
    return PlanJob.run(
        new Brief(
            data,
            value,
            log,
            action,
            counts.get(0),
            terrain,
            Optional.ofNullable(network != null ? network : region),
            Optional.ofNullable(additive),
            Optional.ofNullable(snap)),
        run);
  }

  private static void require(boolean condition, String remedy) {
    if (!condition) {
      throw new InputException(remedy);
    }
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
