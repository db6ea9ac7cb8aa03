package stakeout.study.internal.inputs;

import com.google.common.primitives.Booleans;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.bayes.Transform;
import stakeout.core.Derivative;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Detections;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.UsualColumns;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.study.internal.Run;
import stakeout.study.internal.ground.DataCheck;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.ground.TrendColumns;
import stakeout.study.internal.inputs.Measurements.Series;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.QuantitiesSpec;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.StudySpec;

/** Reads the columns that {@code data} names. */
final class DataResolver {
  private DataResolver() {}

  static Measurements resolve(DataSpec spec, TrendColumns columns, Transform transform) {
    Run run = columns.inputs().run();
    Table whole = spec.source().build(() -> DataCheck.stations(columns.inputs(), columns.ground()));
    Ground.Located rows =
        spec.source()
            .build(
                () ->
                    Amounts.withNoise(
                        columns.stations(whole, 0), spec.noise(), spec.at(DataSpec::noise)));
    List<Series> series = new ArrayList<>();
    ValueLimits limits = ValueLimits.of(spec);
    if (spec.value().isPresent()
        || spec.isLogarithmic()
        || !spec.secondary().isEmpty()
        || !spec.gradient().isEmpty()) {
      String value = spec.value().orElseThrow(() -> spec.source().lacks("value"));
      StudySpec study = columns.inputs().study();
      if (spec.isDirection()) {
        Bearings.check(study, spec, value);
      }
      Source at = spec.at(DataSpec::value);
      // A history's rows hold levels here, which no flag on one of their readings bounds.
      boolean levels = study.history().isPresent();
      Column column =
          at.build(() -> levels ? rows.table().column(value) : rows.table().measurements(value));
      Series read = primary(column, at, rows.table(), transform);
      series.add(
          spec.isDirection()
              ? Bearings.unwrapped(
                  read, study.threshold(), rows.table(), spec.at(DataSpec::direction))
              : read);
      limits.requireHeld(series.get(0), rows.table(), spec.at(DataSpec::limits));
      DataCheck.values(
          run, columns.ground(), rows, read.column(), series.get(0).detected(), levels);
    }
    Transform secondary =
        spec.transform2().equals(Optional.of(DataSpec.Scale.LOG)) ? Transform.LOG : Transform.NONE;
    for (String name : spec.secondary()) {
      series.add(
          values(
              name,
              spec.at(DataSpec::secondary).item(series.size() - 1),
              rows.table(),
              series.size(),
              Derivative.NONE,
              secondary));
      if (spec.isLogarithmic() && spec.transform2().isEmpty()) {
        run.warn(
            "`transform: log` applies to `value` alone; set `transform2` to log or none for"
                + " the secondary variable");
      }
    }
    if (!spec.gradient().isEmpty()) {
      series.addAll(gradient(spec.gradient(), spec.at(DataSpec::gradient), rows));
    }
    return new Measurements(
        rows.table(),
        rows.sites(),
        List.copyOf(series),
        transform,
        secondary,
        limits,
        named(columns, rows.table()));
  }

  /** One of a long table's quantities has its name, and perhaps its unit, in every row. */
  private static Optional<Quantity> named(TrendColumns columns, Table table) {
    return columns
        .joint()
        .flatMap(all -> all.inputs().study().quantities())
        .flatMap(QuantitiesSpec::column)
        .map(
            names ->
                new Quantity(
                    table.column(names).label(0),
                    UsualColumns.unit(table).map(units -> units.label(0)).orElse("")));
  }

  private static Series primary(Column column, Source at, Table table, Transform transform) {
    Detections read = at.build(column::detections);
    if (Booleans.contains(read.below(), true)
        && IntStream.range(0, table.rowCount())
            .allMatch(row -> read.below()[row] || Double.isNaN(read.values()[row]))) {
      throw nothingDetected(at, table, column.name());
    }
    return checked(
        new Series(column, 0, Derivative.NONE, read.values(), read.below()), at, table, transform);
  }

  static InputException nothingDetected(Source at, Table table, String column) {
    return at.error(
        "%s: every value of '%s' is below its detection limit, so there is nothing to map; name another column"
            .formatted(table.source(), column));
  }

  private static Series values(
      String name,
      Source at,
      Table table,
      int variable,
      Derivative derivative,
      Transform transform) {
    Column column = at.build(() -> table.measurements(name));
    double[] values = at.build(column::numbers);
    return checked(
        new Series(column, variable, derivative, values, new boolean[values.length]),
        at,
        table,
        transform);
  }

  private static Series checked(Series series, Source at, Table table, Transform transform) {
    Column column = series.column();
    double[] values = series.values();
    if (Arrays.stream(values).allMatch(Double::isNaN)) {
      throw at.error(
          table.source() + " has no number in the column '" + column.name() + "'; name another");
    }
    for (int row = 0; row < values.length; row++) {
      ScaleKeys.requireAdmitted(
          transform, values[row], table, row, column.name(), series.variable() == 0);
    }
    return series;
  }

  private static List<Series> gradient(List<String> names, Source at, Ground.Located rows) {
    int dimension = rows.sites().get(0).dimension();
    if (names.size() != dimension) {
      throw at.expected("a list of " + dimension + " columns, one for each axis");
    }
    List<Series> slopes = new ArrayList<>();
    for (int axis = 0; axis < dimension; axis++) {
      slopes.add(
          values(
              names.get(axis),
              at.item(axis),
              rows.table(),
              0,
              Derivative.along(axis),
              Transform.NONE));
    }
    return slopes;
  }
}
