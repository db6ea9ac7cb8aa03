package stakeout.study.internal.command.plan;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import stakeout.bayes.HistoryCheck;
import stakeout.bayes.Readings;
import stakeout.bayes.internal.shared.change.NetworkTrend;
import stakeout.bayes.internal.shared.change.StationTrends;
import stakeout.bayes.internal.shared.field.HistoryField;
import stakeout.core.Design;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Rows;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.Blame;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.spec.HistorySpec;
import stakeout.study.internal.spec.Source;

/**
 * What a plan says of change over the years: each station's trend, and the least to be detected.
 */
final class HistoryTrends {
  /** The least trend that so many years would detect, today and with the plan. */
  private record Detection(
      double years, NetworkTrend trend, double before, double after, int added) {}

  private final Problem study;
  private final HistoryField field;
  private final StationTrends stations;
  private final Optional<Detection> detection;

  /** The rise of the stations' mean, in the data's units, for a rise of 1 on the model's scale. */
  private final double toUnits;

  HistoryTrends(Problem study, HistoryField field, Design design) {
    this.study = study;
    this.field = field;
    this.stations = field.trends();
    this.toUnits =
        Arrays.stream(field.history().levels().values())
            .map(
                level ->
                    switch (field.transform()) {
                      case NONE -> 1;
                      case SQRT -> 2 * Math.max(0, level);
                      case LOG -> Math.exp(level);
                    })
            .average()
            .orElseThrow();
    this.detection =
        study.spec().history().orElseThrow().years().map(years -> detection(years, design));
  }

  private Detection detection(double years, Design design) {
    Readings readings = field.history().readings();
    Source at = study.spec().history().orElseThrow().at(HistorySpec::years);
    NetworkTrend trend = Blame.on(at.name() + ": ", () -> new NetworkTrend(readings, years));
    Set<Site> planned = new HashSet<>(design.sites());
    int added = Sets.difference(planned, Set.copyOf(readings.places())).size();
    if (stations.brief()) {
      study
          .run()
          .warn(
              "a record of under two years does not show how one year differs from the next, so the"
                  + " least trend that --years gives is too hopeful");
    }
    return new Detection(
        years,
        trend,
        toUnits * trend.of(readings.places(), 0).leastTrend(1, false),
        toUnits * trend.of(planned, added).leastTrend(1, false),
        added);
  }

  /**
   * Returns the least trend under each way of visiting, if it is asked for.
   *
   * @param closing the stations in the order of closing, of which a row keeps the last
   */
  Optional<Field> under(List<HistoryCheck.Visiting> visits, List<Site> closing) {
    List<Site> ranked =
        Stream.concat(closing.stream(), field.history().readings().places().stream())
            .distinct()
            .toList();
    return detection.map(
        asked -> {
          Map<Integer, NetworkTrend.Network> bySize = new HashMap<>();
          double[] least =
              visits.stream()
                  .mapToDouble(
                      row ->
                          bySize
                              .computeIfAbsent(
                                  row.stations(),
                                  size ->
                                      asked.trend.of(
                                          ranked.subList(ranked.size() - size, ranked.size()), 0))
                              .leastTrend(row.interval(), row.rotating()))
                  .toArray();
          return Field.number("leastTrend", "least trend a year", row -> toUnits * least[row]);
        });
  }

  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    long rising = stations.all().stream().filter(one -> one.clear() && one.slope() > 0).count();
    long falling = stations.all().stream().filter(one -> one.clear() && one.slope() < 0).count();
    if (rising + falling > 0) {
      sentences.add(
          "Over the years, the readings clearly change at %s: %d rising, and %d falling."
              .formatted(Digits.count(rising + falling, "station"), rising, falling));
    }
    detection.map(this::sentence).ifPresent(sentences::add);
    return sentences;
  }

  private String sentence(Detection asked) {
    Quantity quantity = study.inputs().measurements().quantity();
    return Double.isNaN(asked.before + asked.after)
        ? "The stations have too few readings to say what trend they would detect."
        : "In %s of readings, the least trend of the whole network that would be detected %s of the time is %s a year now, and %s with the plan%s."
            .formatted(
                Checks.show(asked.years) + (asked.years == 1 ? " year" : " years"),
                Math.round(100 * NetworkTrend.POWER) + "%",
                quantity.withUnit(asked.before),
                quantity.withUnit(asked.after),
                asked.added == 0 && asked.after < asked.before
                    ? ", since the stations that close are among the noisiest"
                    : "");
  }

  Sheet sheet() {
    return Rows.of(stations.all())
        .text("name", "station", one -> one.station().label())
        .number("slope", "Sen slope a year", 3, StationTrends.Trend::slope)
        .number("p", "p", 2, StationTrends.Trend::p)
        .number("adjustedP", "p among all stations", 2, StationTrends.Trend::adjustedP)
        .text("verdict", "verdict", this::verdict)
        .sheet();
  }

  private String verdict(StationTrends.Trend one) {
    if (one.clear()) {
      return one.slope() > 0 ? "rising" : one.slope() < 0 ? "falling" : "changing";
    }
    return Double.isNaN(one.p()) ? "too few readings" : stations.brief() ? "under two years" : "";
  }

  void writeFields(Json json) {
    json.rows("trends", sheet());
    detection.ifPresent(
        asked ->
            json.object(
                "leastTrend",
                fields -> {
                  fields.number("years", asked.years);
                  fields.number("before", asked.before);
                  fields.number("value", asked.after);
                }));
  }
}
