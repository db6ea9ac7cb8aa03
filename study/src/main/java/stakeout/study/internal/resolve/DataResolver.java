package stakeout.study.internal.resolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import stakeout.core.Derivative;
import stakeout.core.InputException;
import stakeout.core.internal.Checks;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.ground.DataCheck;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.resolve.Measurements.Series;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.Source;

/** Reads the columns that {@code data} names. */
final class DataResolver {
  private DataResolver() {}

  static Measurements resolve(DataSpec spec, ResolvedStudy study) {
    Table whole =
        spec.source().build(() -> DataCheck.stations(study.covariates().inputs(), study.ground()));
    Ground.Located rows =
        spec.source()
            .build(
                () ->
                    NoiseColumn.attach(
                        study.covariates().stations(whole, 0),
                        spec.noise(),
                        spec.at(DataSpec::noise)));
    List<Series> series = new ArrayList<>();
    if (spec.value().isPresent()
        || spec.isLogarithmic()
        || !spec.secondary().isEmpty()
        || !spec.gradient().isEmpty()) {
      String value = spec.value().orElseThrow(() -> spec.source().lacks("value"));
      series.add(values(value, spec.at(DataSpec::value), rows.table(), 0, spec.isLogarithmic()));
      DataCheck.values(study.run(), study.ground(), rows, series.get(0).column());
    }
    boolean logSecondary = spec.transform2().equals(Optional.of(DataSpec.Scale.LOG));
    for (String name : spec.secondary()) {
      series.add(
          values(
              name,
              spec.at(DataSpec::secondary).item(series.size() - 1),
              rows.table(),
              series.size(),
              logSecondary));
      if (spec.isLogarithmic() && spec.transform2().isEmpty()) {
        study
            .run()
            .warn(
                "`transform: log` applies to `value` alone; set `transform2` to log or none for"
                    + " the secondary variable");
      }
    }
    if (!spec.gradient().isEmpty()) {
      series.addAll(gradient(spec.gradient(), spec.at(DataSpec::gradient), rows, series.get(0)));
    }
    return new Measurements(rows.table(), rows.sites(), List.copyOf(series));
  }

  private static Series values(
      String name, Source at, Table table, int variable, boolean logarithmic) {
    Column column = at.build(() -> table.measurements(name));
    double[] values = at.build(column::numbers);
    if (Arrays.stream(values).allMatch(Double::isNaN)) {
      throw at.error(
          table.source() + " has no number in the column '" + column.name() + "'; name another");
    }
    for (int row = 0; logarithmic && row < values.length; row++) {
      if (values[row] <= 0) {
        throw new InputException(
            "%s: '%s' is %s, which has no log; use the transform sqrt (--transform sqrt), or correct the row"
                .formatted(table.where(row), column.name(), Checks.show(values[row])));
      }
      values[row] = Math.log(values[row]);
    }
    return new Series(column, variable, Derivative.NONE, logarithmic, values);
  }

  private static List<Series> gradient(
      List<String> names, Source at, Ground.Located rows, Series primary) {
    int dimension = rows.sites().get(0).dimension();
    if (names.size() != dimension) {
      throw at.expected("a list of " + dimension + " columns, one for each axis");
    }
    List<Series> slopes = new ArrayList<>();
    for (int axis = 0; axis < dimension; axis++) {
      Series raw = values(names.get(axis), at.item(axis), rows.table(), 0, false);
      double[] values = raw.values();
      if (primary.logarithmic()) {
        // The chain rule: the slope of log z is z′/z.
        Arrays.setAll(values, row -> values[row] / Math.exp(primary.values()[row]));
      }
      slopes.add(
          new Series(raw.column(), 0, Derivative.along(axis), primary.logarithmic(), values));
    }
    return slopes;
  }
}
