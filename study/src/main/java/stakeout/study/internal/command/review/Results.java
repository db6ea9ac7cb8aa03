package stakeout.study.internal.command.review;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.Indices;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.crs.Reprojection;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Coordinates;
import stakeout.geodata.internal.shared.table.DateColumn;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.geodata.internal.shared.table.RowFilter;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.UsualColumns;
import stakeout.study.internal.Blame;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.result.FieldSheet;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.QuantitiesSpec;

/** Reads a table of new values: a field sheet that is filled in, or any other. */
record Results(Table table, Inputs inputs) {

  /**
   * One value.
   *
   * @param row in the table
   * @param place where it was sampled, if the row says
   * @param quantity its index among the study's
   * @param value NaN if it is only known to lie beyond a limit
   * @param cell as a table of plain numbers would have it
   */
  record Value(
      int row,
      String name,
      Optional<Site> place,
      Optional<LocalDateTime> date,
      int quantity,
      double value,
      String cell) {}

  /** Takes the column of the numbers, if that is not named as in the study. */
  List<Value> values(List<String> quantities, Optional<String> named) {
    Optional<Column> names = UsualColumns.stationName(table);
    List<Optional<Site>> places = places();
    if (names.isEmpty() && places.stream().allMatch(Optional::isEmpty)) {
      throw new InputException(
          table.source() + " has neither names nor places; add a column site, or the coordinates");
    }
    Optional<DateColumn> dates =
        inputs
            .spec()
            .history()
            .filter(any -> DateColumn.locate(table, null).stream().anyMatch(this::isFilled))
            .flatMap(any -> DateColumn.find(table, null));
    List<Value> values = new ArrayList<>();
    for (int k = 0; k < quantities.size(); k++) {
      Column column = column(quantities.get(k), named).filter(this::isFilled).orElse(null);
      double[] numbers = column == null ? new double[0] : column.numbers();
      IntPredicate own = rowsOf(quantities.get(k));
      for (int row : Indices.where(numbers.length, own)) {
        boolean bound = column != null && column.isCensored(row);
        if (column != null && (bound || !Double.isNaN(numbers[row]))) {
          values.add(
              new Value(
                  row,
                  names.map(all -> all.text(row)).orElse(""),
                  places.get(row),
                  dates.flatMap(all -> all.at(row)),
                  k,
                  bound ? Double.NaN : numbers[row],
                  MergedTable.plain(column, row, numbers[row])));
        }
      }
    }
    if (values.isEmpty()) {
      throw new InputException(
          "%s has no value of %s; fill in its column, or name another with --value"
              .formatted(table.source(), String.join(" or ", quantities)));
    }
    values.sort(Comparator.comparingInt(Value::row));
    return values;
  }

  private boolean isFilled(Column column) {
    return IntStream.range(0, table.rowCount()).anyMatch(row -> !column.isMissing(row));
  }

  /** Returns the column that says what each row measures, if these results are a long table too. */
  private Optional<Column> kinds() {
    return inputs.spec().quantities().flatMap(QuantitiesSpec::column).flatMap(table::find);
  }

  private IntPredicate rowsOf(String quantity) {
    Optional<Column> kinds = kinds();
    return row -> kinds.isEmpty() || RowFilter.ALIKE.compare(kinds.get().label(row), quantity) == 0;
  }

  private Optional<Column> column(String quantity, Optional<String> named) {
    boolean several = inputs.spec().quantities().isPresent();
    if (several && kinds().isEmpty()) {
      return table.find(quantity).map(any -> table.unreported().measurements(quantity));
    }
    String usual = inputs.spec().data().flatMap(DataSpec::value).orElse(FieldSheet.UNNAMED);
    if (named.isEmpty() && table.find(usual).isEmpty()) {
      throw new InputException(
          "%s has no column '%s'; name the one of the new values with --value. Its columns are %s"
              .formatted(table.source(), usual, Checks.abbreviate(table.columnNames())));
    }
    return Optional.of(table.unreported().measurements(named.orElse(usual)));
  }

  /** The place that was really sampled goes before the planned one. */
  private List<Optional<Site>> places() {
    Ground ground = inputs.ground();
    Map<Integer, Site> listed = new HashMap<>();
    if (ground.hasDistances()
        ? Places.find(table.unreported(), Coordinates.AUTO, 0).isPresent()
        : ground.axisNames().stream().allMatch(axis -> table.find(axis).isPresent())) {
      Ground.Located rows = ground.locate(table);
      IntStream.range(0, rows.sites().size())
          .forEach(row -> listed.put(rows.table().identity(row), rows.sites().get(row)));
    }
    IntFunction<Optional<double[]>> written = sampled(ground.axisNames());
    IntFunction<Optional<double[]>> degrees =
        ground.toLonLat().isPresent() ? sampled(List.of("lon", "lat")) : row -> Optional.empty();
    IntFunction<Optional<Site>> place =
        row ->
            written
                .apply(row)
                .or(
                    () ->
                        degrees
                            .apply(row)
                            .map(
                                at ->
                                    Reprojection.between(Crs.WGS84, ground.crs().orElseThrow())
                                        .require(at[0], at[1])))
                .map(at -> Blame.on(table.where(row) + ": ", () -> ground.site(at)))
                .or(() -> Optional.ofNullable(listed.get(table.identity(row))));
    return IntStream.range(0, table.rowCount()).mapToObj(place).toList();
  }

  private IntFunction<Optional<double[]>> sampled(List<String> axes) {
    List<double[]> columns =
        axes.stream()
            .flatMap(axis -> table.unreported().find(FieldSheet.SAMPLED + axis).stream())
            .filter(this::isFilled)
            .map(Column::numbers)
            .toList();
    return row -> {
      double[] place =
          columns.stream().mapToDouble(all -> all[row]).filter(Double::isFinite).toArray();
      if (place.length > 0 && place.length < axes.size()) {
        throw new InputException(
            "%s: only a part of the sampled place is given; fill in %s, or none"
                .formatted(
                    table.where(row),
                    axes.stream()
                        .map(FieldSheet.SAMPLED::concat)
                        .collect(Collectors.joining(" and "))));
      }
      return Optional.of(place).filter(all -> all.length > 0);
    };
  }
}
