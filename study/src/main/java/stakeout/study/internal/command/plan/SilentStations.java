package stakeout.study.internal.command.plan;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import stakeout.bayes.Readings;
import stakeout.bayes.internal.shared.field.HistoryField;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.Indices;
import stakeout.designs.Step;
import stakeout.report.internal.shared.table.Digits;
import stakeout.study.internal.inputs.HistoryData;
import stakeout.study.internal.problem.Problem;

/** Warns of the stations of a history that have few readings, or seem to have stopped. */
final class SilentStations {

  /** A station is silent if it has no reading in the last fifth of the record. */
  private static final int PARTS = 5;

  private static final int LEAST_DATES = 10;

  private SilentStations() {}

  /** The history may be of one quantity or of several. A survey has no such stations. */
  static void warn(Problem study, List<Step> closed) {
    List<String> scant = study.inputs().scant().stream().map(Site::label).toList();
    if (!scant.isEmpty()) {
      study
          .run()
          .warn(
              "these stations have too few readings to judge, and are not closed: "
                  + Checks.abbreviate(scant));
    }
    warnOfStopped(study, closed);
  }

  private static void warnOfStopped(Problem study, List<Step> closed) {
    Map<Site, LocalDateTime> last = new HashMap<>();
    NavigableSet<LocalDateTime> dates = new TreeSet<>();
    for (HistoryData history : study.inputs().histories()) {
      Readings readings = history.readings();
      dates.addAll(readings.dates());
      for (int place = 0; place < readings.places().size(); place++) {
        double[] values = readings.at(place);
        int[] read = Indices.where(values.length, date -> !Double.isNaN(values[date]));
        Site own = readings.places().get(place);
        last.merge(
            study.quantities().flatMap(all -> all.stations().stationOf(own)).orElse(own),
            readings.dates().get(read[read.length - 1]),
            BinaryOperator.maxBy(Comparator.naturalOrder()));
      }
    }
    if (dates.size() < LEAST_DATES) {
      return;
    }
    LocalDateTime lately =
        dates.ceiling(
            dates.last().minus(Duration.between(dates.first(), dates.last()).dividedBy(PARTS)));
    List<Site> silent =
        study.data().orElseThrow().sites().stream()
            .filter(site -> last.getOrDefault(site, lately).isBefore(lately))
            .toList();
    Set<Site> shut = closed.stream().map(Step::site).collect(Collectors.toSet());
    long closing = silent.stream().filter(shut::contains).count();
    if (!silent.isEmpty()) {
      study
          .run()
          .warn(
              "there is no reading from %s on at %s, %s, which the figures count as running%s; if they have stopped, leave out their rows"
                  .formatted(
                      HistoryField.show(lately),
                      Digits.count(silent.size(), "station"),
                      Checks.abbreviate(silent.stream().map(Site::label).toList()),
                      closing > 0 ? ", and the plan closes " + closing + " of them" : ""));
    }
  }
}
