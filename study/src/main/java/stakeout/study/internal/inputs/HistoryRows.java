package stakeout.study.internal.inputs;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import stakeout.bayes.Readings;
import stakeout.bayes.Readings.Reading;
import stakeout.bayes.Transform;
import stakeout.bayes.internal.shared.field.ValueScale;
import stakeout.core.Derivative;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Coordinates;
import stakeout.geodata.internal.shared.table.DateColumn;
import stakeout.geodata.internal.shared.table.Detections;
import stakeout.geodata.internal.shared.table.LongTable;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.geodata.internal.shared.table.StationRows;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.UsualColumns;
import stakeout.study.internal.Run;
import stakeout.study.internal.check.MixedRows;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.HistorySpec;
import stakeout.study.internal.spec.StudySpec;

/**
 * The rows of a data file as dated readings, each at one of the distinct places.
 *
 * @param places for each row, its station's place
 */
public record HistoryRows(
    DataSpec data,
    HistorySpec spec,
    Table table,
    DateColumn dates,
    List<Site> places,
    HistoryValues values) {
  /** Rows of one name are one station if they lie within this share of the network's extent. */
  private static final double SAME_STATION = 0.002;

  /** A table whose places recur, before any of its values is read. */
  private record Recurring(Table table, DateColumn dates, List<Site> places) {}

  private HistoryRows(DataSpec data, HistorySpec spec, Recurring rows, HistoryValues values) {
    this(data, spec, rows.table, rows.dates, rows.places, values);
  }

  /** Returns nothing if the table has no dates or no places, or the places do not recur. */
  private static Optional<Recurring> read(DataSpec data, HistorySpec spec, Run run) {
    // A plan looks at the rows three times: for their kind, their scale and their values.
    record Look(Optional<Recurring> found) {}
    List<?> key = List.of(Look.class, data.file(), data.value(), spec.date(), spec.stations());
    return run.once(key, Look.class, () -> new Look(readAnew(data, spec, run))).found();
  }

  private static Optional<Recurring> readAnew(DataSpec data, HistorySpec spec, Run run) {
    String value = data.value().orElseThrow(() -> data.source().lacks("value"));
    String date = spec.date().orElse(null);
    Table rows = run.table(data.file());
    boolean isLong = spec.stations().isEmpty() && rows.find(value).isPresent();
    Table whole = isLong ? rows : LongTable.of(rows, value, date, spec.stations().map(run::table));
    Optional<Places> found =
        DateColumn.locate(whole, date).isEmpty() ? Optional.empty() : placed(whole);
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Table table = found.get().table();
    List<Site> places = Arrays.stream(found.get().points()).map(Site::at).toList();
    List<Site> steady =
        UsualColumns.station(table).map(names -> steadied(places, names)).orElse(places);
    return recurs(steady.stream())
        ? DateColumn.find(table, date).map(dates -> new Recurring(table, dates, steady))
        : Optional.empty();
  }

  /** Stations on a river may have only their distance along it. */
  static Optional<Places> placed(Table table) {
    return Places.find(table, Coordinates.AUTO, 0)
        .or(
            () ->
                UsualColumns.riverDistance(table)
                    .filter(Column::isNumeric)
                    .map(column -> along(table, column)));
  }

  private static Places along(Table table, Column distance) {
    double[] all = distance.numbersUnreported();
    int[] known = Indices.where(all.length, row -> !Double.isNaN(all[row]));
    return new Places(
        table.select(known),
        Arrays.stream(known).mapToObj(row -> new double[] {all[row]}).toArray(double[][]::new),
        false,
        List.of(distance));
  }

  /** A first look, so that a survey is not refused for dates that nothing needs. */
  static boolean recurs(Stream<?> keys) {
    List<?> all = keys.toList();
    return all.size() >= 1.5 * new HashSet<>(all).size();
  }

  /** Tells whether the data's stations recur on several dates. */
  public static boolean isHistory(DataSpec data, HistorySpec spec, Run run) {
    return read(data, spec, run)
        .map(
            found ->
                new HistoryRows(
                    data, spec, found, presence(found.table, data.value().orElseThrow())))
        .filter(rows -> Readings.recur(rows.readings(rows.places::get)))
        .isPresent();
  }

  /** The cells may be of mixed quantities, some in words, and that has a better message later. */
  private static HistoryValues presence(Table table, String name) {
    Column value = table.column(name);
    double[] zeros = Vectors.of(table.rowCount(), row -> value.isMissing(row) ? Double.NaN : 0);
    return HistoryValues.of(new Detections(zeros, new boolean[zeros.length]));
  }

  /** Returns the scale that a history's readings call for. */
  public static Transform likeliestScale(StudySpec study, Run run) {
    DataSpec data = study.data().orElseThrow();
    // Any fault of the table is reported where its values are read.
    return read(data, study.history().orElseThrow(), run)
        .map(
            found -> {
              Column column = found.table.unreported().measurements(data.value().orElseThrow());
              return column.isNumeric()
                  ? HistoryValues.of(column.detections()).likeliest(found.places, study.threshold())
                  : Transform.NONE;
            })
        .orElse(Transform.NONE);
  }

  /** Reads a history, with its values on the scale that the study states. */
  static HistoryRows open(StudySpec study, Run run) {
    DataSpec data = study.data().orElseThrow();
    HistorySpec spec = study.history().orElseThrow();
    Recurring found = required(data, spec, run);
    Column value = found.table.measurements(data.value().orElseThrow());
    double[][] points = found.places.stream().map(Site::coordinates).toArray(double[][]::new);
    MixedRows.check(found.table, value, points).forEach(run::report);
    Detections read = value.detections();
    ValueLimits.of(data)
        .requireHeld(
            new Measurements.Series(value, 0, Derivative.NONE, read.values(), read.below()),
            found.table,
            data.at(DataSpec::limits));
    ValueScale scale = ScaleKeys.stated(study).orElse(ValueScale.inDataUnits(Transform.NONE));
    HistoryRows plain = new HistoryRows(data, spec, found, HistoryValues.of(read));
    HistoryRows rows = new HistoryRows(data, spec, found, plain.on(scale, run));
    rows.faults().report(run);
    run.warn(rows.table.warnings());
    return rows;
  }

  private static Recurring required(DataSpec data, HistorySpec spec, Run run) {
    Recurring found = read(data, spec, run).orElse(null);
    if (found == null) {
      String dates = spec.at(HistorySpec::date).name();
      String places = spec.at(HistorySpec::stations).name();
      throw spec.source()
          .error(
              "%s is no history: it lacks dates or places, or its stations do not recur; name the dates with %s and the places with %s, or plan it as a survey"
                  .formatted(data.file().file().getFileName(), dates, places));
    }
    return found;
  }

  /** Returns the first row of each station, among the dated ones that pass a test. */
  static Table eachStation(
      DataSpec data, HistorySpec spec, Run run, Function<Table, IntPredicate> test) {
    Recurring found = required(data, spec, run);
    Set<Site> seen = new HashSet<>();
    return found.table.select(
        IntStream.range(0, found.table.rowCount())
            .filter(test.apply(found.table))
            .filter(
                row -> !Double.isNaN(found.dates.days()[row]) && seen.add(found.places.get(row)))
            .toArray());
  }

  /** Exports give a station the place of each visit, which wanders by some metres. */
  private static List<Site> steadied(List<Site> places, Column names) {
    double extent =
        places.stream().mapToDouble(place -> apart(place, places.get(0))).max().orElse(0);
    Map<String, Site> first = new HashMap<>();
    List<Site> steady = new ArrayList<>();
    for (Site own : places) {
      String name = names.text(steady.size());
      Site usual = first.computeIfAbsent(name, any -> own);
      steady.add(!name.isEmpty() && apart(own, usual) <= SAME_STATION * extent ? usual : own);
    }
    return steady;
  }

  private static double apart(Site a, Site b) {
    return a.equals(b) ? 0 : MathArrays.distance(a.coordinates(), b.coordinates());
  }

  private IntStream usable() {
    return IntStream.range(0, places.size())
        .filter(row -> !Double.isNaN(values.written()[row] + dates.days()[row]));
  }

  private HistoryValues on(ValueScale scale, Run run) {
    int[] rows = usable().toArray();
    String name = data.value().orElseThrow();
    if (rows.length == 0) {
      throw new InputException(
          "%s has no row with both a date and a number for '%s'; name another column"
              .formatted(table.source(), name));
    }
    if (Arrays.stream(rows).allMatch(row -> values.below()[row])) {
      throw DataResolver.nothingDetected(data.at(DataSpec::value), table, name);
    }
    HistoryValues admitted = values;
    OptionalDouble floor =
        scale.transform() == Transform.NONE ? OptionalDouble.empty() : values.noiseFloor();
    if (floor.isPresent()) {
      admitted = values.undetectedUnder(floor.getAsDouble());
      run.note(
          "Readings below 0 have no %s, and show noise: all under %s count as non-detects. --transform none takes them as they stand."
              .formatted(scale.transform().noun(), Checks.show(floor.getAsDouble())));
    }
    double[] noise = new double[places.size()];
    if (data.noise().isPresent()) {
      double[] stated =
          data.at(DataSpec::noise)
              .build(() -> Amounts.of(table.select(rows), data.noise().get(), "noise"));
      IntStream.range(0, rows.length).forEach(k -> noise[rows[k]] = stated[k]);
    }
    for (int row : rows) {
      ScaleKeys.requireAdmitted(scale.transform(), admitted.written()[row], table, row, name, true);
    }
    return admitted.on(scale, noise);
  }

  private List<Reading> readings(IntFunction<@Nullable Site> station) {

    Map<Double, LocalDateTime> times = new HashMap<>();
    List<Reading> readings = new ArrayList<>();
    for (int row : usable().toArray()) {
      Site site = station.apply(row);
      if (site != null) {
        LocalDateTime time =
            times.computeIfAbsent(dates.days()[row], day -> dates.at(row).orElseThrow());
        Site noisy = data.noise().isPresent() ? site.withNoise(values.noise()[row]) : site;
        readings.add(
            new Reading(
                values.below()[row] ? noisy.nonDetect(true) : noisy, time, values.onScale(row)));
      }
    }
    return readings;
  }

  private Readings binned(List<Reading> readings) {
    return spec.bin().map(bin -> Readings.of(readings, bin)).orElseGet(() -> Readings.of(readings));
  }

  /** Returns the places that have a reading, in the order of the file. */
  private List<Site> distinct() {
    return usable().mapToObj(places::get).distinct().toList();
  }

  /** Returns a row for each station, with its level in the data's units as its value. */
  Table stations() {
    Readings binned = binned(readings(places::get));
    // The row of the highest value is the least likely to be flagged as below a limit.
    Map<Site, Integer> highest = new HashMap<>();
    usable()
        .forEach(
            row ->
                highest.merge(
                    places.get(row),
                    row,
                    (a, b) -> values.written()[b] > values.written()[a] ? b : a));
    return StationRows.of(
        table,
        binned.places().stream()
            .mapToInt(place -> Objects.requireNonNull(highest.get(place)))
            .toArray(),
        data.value().orElseThrow(),
        Arrays.stream(binned.levels())
            .map(values.transform()::invert)
            .map(ValueLimits.of(data)::nearest)
            .toArray());
  }

  /** Returns the readings of the stations that the study has kept, at their sites. */
  Readings at(Measurements stations) {
    return binned(readings(kept(stations)));
  }

  /** Returns them one by one, in the data's units. */
  MeasuredValues measuredAt(Measurements stations) {
    IntFunction<@Nullable Site> kept = kept(stations);
    return MeasuredValues.of(
        usable().filter(row -> kept.apply(row) != null).toArray(),
        values.written(),
        values.below(),
        row -> Objects.requireNonNull(kept.apply(row)));
  }

  private IntFunction<@Nullable Site> kept(Measurements stations) {
    List<Site> distinct = distinct();
    Map<Site, Site> sites = new HashMap<>();
    for (int row = 0; row < stations.sites().size(); row++) {
      sites.put(
          distinct.get(StationRows.station(stations.table(), row)), stations.sites().get(row));
    }
    return row -> sites.get(places.get(row));
  }

  HistoryFaults faults() {
    return new HistoryFaults(
        table, places, values, usable().toArray(), UsualColumns.station(table));
  }

  /**
   * Several exact zeros or a non-detect, and nothing below them mark a quantity that cannot be
   * negative.
   */
  boolean isNonNegative() {
    return !data.isLogarithmic()
        && usable().allMatch(row -> values.written()[row] >= 0)
        && (usable().filter(row -> values.written()[row] == 0).count() > 1
            || usable().anyMatch(row -> values.below()[row]));
  }
}
