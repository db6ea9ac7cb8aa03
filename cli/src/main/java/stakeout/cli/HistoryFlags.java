package stakeout.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import stakeout.bayes.Readings;
import stakeout.study.internal.spec.HistorySpec;
import stakeout.study.internal.spec.PlanRequest;

/** The flags of {@code plan} for dated readings. */
final class HistoryFlags {
  @Option(
      names = "--date",
      paramLabel = "COLUMN",
      description = "The readings' dates, if they are not found by name; `none` pools all dates.")
  private @Nullable String date;

  @Option(
      names = "--stations",
      paramLabel = "FILE",
      description = "The stations' places, for dated readings that have none, as in a wide table.")
  private @Nullable Path stations;

  @Option(
      names = "--bin",
      paramLabel = "SPAN",
      description =
          "What counts as one date: exact, hour, day, week, month, round, quarter or year.")
  private Readings.@Nullable Bin bin;

  @Option(
      names = "--on",
      paramLabel = "DATE",
      description = "The date whose values are mapped; by default the last.")
  private @Nullable String on;

  @Option(
      names = "--visits",
      paramLabel = "N",
      split = ",",
      description = "Show the error when each station is visited on one date in N, as in 1,2,4.")
  private List<Integer> visits = List.of();

  PlanRequest on(PlanRequest request) {
    HistorySpec history =
        request
            .history()
            .give(HistorySpec::date, date)
            .give(HistorySpec::bin, bin)
            .give(HistorySpec::on, on)
            .with(HistorySpec::visits, List.copyOf(visits));
    PlanRequest dated = request.with(PlanRequest::history, history);
    return stations == null ? dated : dated.stations(stations);
  }
}
