package stakeout.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.study.internal.Run;
import stakeout.study.internal.command.plan.PlanJob;
import stakeout.study.internal.result.Outcome;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.PlanRequest;
import stakeout.study.internal.spec.QuestionRequest;
import stakeout.study.internal.spec.StudySpec;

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

  @Option(
      names = "--noise",
      paramLabel = "COLUMN",
      description =
          "Each value's own error variance: the square of its standard error (of its log, with"
              + " --log).")
  private @Nullable String noise;

  @Option(
      names = "--solver",
      paramLabel = "KIND",
      description = "auto, exact or vecchia. Auto approximates on large networks.")
  private StudySpec.@Nullable Algebra solver;

  @Mixin private QuestionFlags question = new QuestionFlags();
  @Mixin private GroundFlags ground = new GroundFlags();
  @Mixin private ModelFlags model = new ModelFlags();
  @Mixin private HistoryFlags history = new HistoryFlags();
  @Mixin private PlaceFlags places = new PlaceFlags();
  @Mixin private TableFlags tableFlags = new TableFlags();
  @Mixin private TimeFlag timeFlag = new TimeFlag();

  @Override
  Outcome run(Run run) {
    PlanRequest request = PlanRequest.of(data, value, run.tableOptions());

    return PlanJob.run(
        question
            .on(places.on(ground.on(model.on(history.on(request)))))
            .data(DataSpec::noise, noise)
            .question(QuestionRequest::solver, solver),
        run);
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
