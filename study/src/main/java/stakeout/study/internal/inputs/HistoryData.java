package stakeout.study.internal.inputs;

import com.google.common.collect.Maps;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import stakeout.bayes.Readings;
import stakeout.bayes.internal.shared.field.HistoryField;
import stakeout.core.InputException;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.Run;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.HistorySpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.StudySpec;

/**
 * A study's dated readings, at the stations that it has kept.
 *
 * @param floor the least value that a reading can have
 * @param measured each row's reading, in the data's units
 */
public record HistoryData(
    HistorySpec spec,
    Readings readings,
    double floor,
    HistoryFaults faults,
    Supplier<MeasuredValues> measured) {

  /** Opens the history that a study states, and warns if it has one and does not say so. */
  static Optional<HistoryRows> rows(StudySpec spec, Run run) {
    if (spec.history().isPresent()) {
      DataSpec data =
          spec.data().orElseThrow(() -> spec.lacks("data", "a `history` needs its readings"));
      refuseWhatOnlyASurveyTakes(spec, data, spec.model());
      return Optional.of(HistoryRows.open(spec, run));
    }
    if (spec.data().filter(data -> isPooled(data, run)).isPresent()) {
      run.warn(
          spec.data().get().file().file().getFileName()
              + " has several dates for each station, and they are pooled, so change over time"
              + " counts as noise; add `history: {}` to the study to treat them as a history, or"
              + " select one date with `where`");
    }
    return Optional.empty();
  }

  private static void refuseWhatOnlyASurveyTakes(StudySpec spec, DataSpec data, ModelSpec model) {
    refuse(spec.prior().isPresent(), spec.at(StudySpec::prior), "remove it");
    refuse(spec.estimated().isPresent(), spec.at(StudySpec::estimated), "remove it");
    refuse(
        !data.secondary().isEmpty(),
        data.at(DataSpec::secondary),
        "plan for each variable in turn");
    refuse(!data.gradient().isEmpty(), data.at(DataSpec::gradient), "remove it");
    refuse(data.isDirection(), data.at(DataSpec::direction), "select one date with --where");
    refuse(
        model.cokriging().isPresent(),
        model.at(ModelSpec::cokriging),
        "plan for each variable in turn");
    refuse(
        model.time().isPresent(), model.at(ModelSpec::time), "give it as `time` under `history`");
    refuse(
        model.spread().equals(Optional.of(ModelSpec.Spread.LOCAL)),
        model.at(ModelSpec::spread),
        "each station's spread is learned from its readings, so remove it");
  }

  private static boolean isPooled(DataSpec data, Run run) {
    try {
      return data.value().isPresent() && HistoryRows.isHistory(data, HistorySpec.EMPTY, run);
    } catch (InputException unreadable) {
      // This study needs no dates, and any other fault of the file is reported where it is read.
      return false;
    }
  }

  private static void refuse(boolean given, Source at, String remedy) {
    if (given) {
      throw at.error(at.name() + " cannot be combined with a history of dated readings; " + remedy);
    }
  }

  static HistoryData at(Measurements stations, HistoryRows rows, Run run) {
    HistoryData history =
        new HistoryData(
            rows.spec(),
            rows.at(stations),
            rows.isNonNegative() ? 0 : Double.NEGATIVE_INFINITY,
            rows.faults(),
            () -> rows.measuredAt(stations));
    stations.sites().get(0).covariates().keySet().stream()
        .sorted()
        .forEach(name -> history.faults.changing(name).ifPresent(run::warn));
    return history;
  }

  /** Returns the stations with the noise that is usual for their readings, on the model's scale. */
  Measurements withUsualNoise(Measurements stations) {
    Map<Site, Site> read = Maps.uniqueIndex(readings.places(), place -> place);
    return stations.at(
        stations.sites().stream()
            .map(site -> site.withNoise(Observation.at(read.getOrDefault(site, site)).noise()))
            .toList());
  }

  /** Returns the table with a row for each reading, and its place. */
  public Table table() {
    return faults.table();
  }

  /** Tells whether a column has one value for each station, as a covariate must. */
  public boolean describesStations(String column) {
    return faults.changing(column).isEmpty();
  }

  /** Returns the date that {@code on} names, or the last with half the most readings of any. */
  public LocalDateTime mapDate() {
    return spec().on().map(this::parse).orElseGet(() -> readings.dates().get(lastFull()));
  }

  private int lastFull() {
    long[] counts =
        IntStream.range(0, readings.dates().size())
            .mapToLong(date -> Arrays.stream(readings.on(date)).filter(Double::isFinite).count())
            .toArray();
    long most = Arrays.stream(counts).max().orElseThrow();
    return IntStream.range(0, counts.length)
        .filter(date -> 2 * counts[date] >= most)
        .max()
        .orElseThrow();
  }

  private LocalDateTime parse(String text) {
    String whole = "0000-01-01T00:00:00";
    try {
      return LocalDateTime.parse(
          text.replace(' ', 'T') + whole.substring(Math.min(text.length(), whole.length())));
    } catch (DateTimeParseException unreadable) {
      throw spec()
          .at(HistorySpec::on)
          .expected("a date such as 2024-05-31, 2024-05 or 2024-05-31 14:00");
    }
  }

  /** Returns the number of rows with a place, a date and a value. */
  public int count() {
    return faults.rows().length;
  }

  /** Returns sentences on what was read, and what was binned and averaged. */
  List<String> notes() {
    List<LocalDateTime> dates = readings.dates();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "The data are a history: %d stations on %d dates, from %s to %s."
            .formatted(
                readings.places().size(),
                dates.size(),
                HistoryField.show(dates.get(0)),
                HistoryField.show(dates.get(dates.size() - 1))));
    sentences.addAll(readings.notes());
    faults.twins().ifPresent(sentences::add);
    return sentences;
  }
}
