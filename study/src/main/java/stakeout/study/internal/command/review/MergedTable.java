package stakeout.study.internal.command.review;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import stakeout.bayes.internal.shared.field.HistoryField;
import stakeout.core.CoordinateSystem;
import stakeout.core.Site;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Coordinates;
import stakeout.geodata.internal.shared.table.DateColumn;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.UsualColumns;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Rows;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.inputs.HistoryData;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.result.PlaceColumns;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.QuantitiesSpec;

/** The study's data with a round's values below them, in the data's own columns. */
final class MergedTable {

  private static final String DATE = "date";
  private static final String NAME = "site";

  private final Inputs inputs;
  private final Table results;
  private final ListedCovariates covariates;
  private final List<String> quantities;

  /** The columns' headings, by their names. */
  private final Map<String, String> headings = new LinkedHashMap<>();

  private final List<Map<String, String>> rows = new ArrayList<>();
  private final List<String> axes;
  private final Optional<String> names;

  MergedTable(
      Inputs inputs,
      List<String> quantities,
      Table results,
      Round round,
      ListedCovariates covariates) {
    this.inputs = inputs;
    this.results = results;
    this.covariates = covariates;
    this.quantities = quantities;
    List<Table> old = oldTables();
    old.forEach(this::copy);
    Optional<Table> first = old.stream().findFirst();
    this.names =
        first.isEmpty()
            ? Optional.of(NAME)
            : UsualColumns.stationName(first.get()).map(Column::name);
    this.axes =
        first
            .filter(any -> inputs.ground().hasDistances())
            .flatMap(
                table ->
                    Places.find(
                        table.unreported(),
                        inputs.ground().system() == CoordinateSystem.LON_LAT
                            ? Coordinates.LONLAT
                            : Coordinates.PLANAR,
                        0))
            .map(places -> places.axes().stream().map(Column::name).toList())
            .orElse(inputs.ground().axisNames());
    Map<List<Integer>, Map<String, String>> fresh = new LinkedHashMap<>();
    for (Round.Sample sample : round.samples) {
      Results.Value value = sample.value();
      // A survey's stations have their rows already.
      if (!sample.standing() || inputs.spec().history().isPresent()) {
        put(
            fresh.computeIfAbsent(
                List.of(value.row(), kinds().isPresent() ? value.quantity() : 0),
                any -> row(sample, round.placeOf(sample))),
            valueColumn(value.quantity()),
            value.cell());
      }
    }
    rows.addAll(fresh.values());
  }

  private Optional<String> kinds() {
    return inputs.spec().quantities().flatMap(QuantitiesSpec::column);
  }

  private String valueColumn(int quantity) {
    return kinds().isPresent()
        ? inputs.spec().data().flatMap(DataSpec::value).orElseThrow()
        : quantities.get(quantity);
  }

  /** A history's table is the one with a row for each reading, and with its place. */
  private List<Table> oldTables() {
    List<Table> dated = inputs.histories().stream().map(HistoryData::table).toList();
    return dated.isEmpty()
        ? inputs.spec().table().map(inputs.run()::table).stream().toList()
        : dated.subList(0, kinds().isPresent() ? dated.size() : 1);
  }

  private void copy(Table table) {
    Optional<DateColumn> dates =
        inputs
            .spec()
            .history()
            .flatMap(spec -> DateColumn.find(table.unreported(), spec.date().orElse(null)));
    List<Map<String, String>> own =
        Stream.<Map<String, String>>generate(HashMap::new).limit(table.rowCount()).toList();
    for (Column column : table.columns()) {
      if (dates.stream()
          .flatMap(all -> all.columns().stream())
          .noneMatch(date -> date.name().equals(column.name()))) {
        headings.putIfAbsent(
            column.name(), column.name() + column.unit().map(unit -> " (" + unit + ")").orElse(""));
        double[] numbers = column.isNumeric() ? column.numbersUnreported() : new double[0];
        for (int row = 0; row < own.size(); row++) {
          own.get(row)
              .put(
                  column.name(),
                  numbers.length > 0 ? plain(column, row, numbers[row]) : column.text(row));
        }
      }
    }
    for (int row = 0; dates.isPresent() && row < own.size(); row++) {
      put(own.get(row), DATE, dates.get().at(row).map(HistoryField::show).orElse(""));
    }
    rows.addAll(own);
  }

  private void put(Map<String, String> row, String column, String cell) {
    String known =
        headings.keySet().stream()
            .filter(column::equalsIgnoreCase)
            .findFirst()
            .or(
                () ->
                    headings.entrySet().stream()
                        .filter(one -> one.getValue().equalsIgnoreCase(column))
                        .map(Map.Entry::getKey)
                        .findFirst())
            .orElse(column);
    headings.putIfAbsent(known, known);
    row.put(known, cell);
  }

  private Map<String, String> row(Round.Sample sample, Site sampled) {
    Map<String, String> row = new HashMap<>();
    Results.Value value = sample.value();
    names.ifPresent(column -> put(row, column, sample.site().label()));
    List<Field> place =
        PlaceColumns.add(Rows.of(List.of(sampled)), inputs.ground(), site -> site).sheet().fields();
    for (int axis = 0; axis < place.size(); axis++) {
      String column = axis < axes.size() ? axes.get(axis) : place.get(axis).key();
      if (axis < axes.size() || headings.containsKey(column)) {
        put(
            row,
            column,
            place.get(axis) instanceof Field.Numbers numbers
                ? plain(numbers.value().applyAsDouble(0))
                : ((Field.Text) place.get(axis)).value().apply(0));
      }
    }
    inputs.spec().table().stream()
        .flatMap(file -> file.options().where().stream())
        .filter(filter -> !filter.negated() && headings.containsKey(filter.column()))
        .forEach(filter -> row.putIfAbsent(filter.column(), filter.value()));
    kinds().ifPresent(column -> put(row, column, quantities.get(value.quantity())));
    if (inputs.spec().history().isPresent()) {
      put(row, DATE, value.date().map(HistoryField::show).orElse(""));
    }
    inputs
        .spec()
        .model()
        .covariates()
        .forEach(
            one ->
                covariates
                    .cell(sample.site(), one.name())
                    .ifPresent(cell -> put(row, one.name(), cell)));
    // What the results say of the data's other columns goes before what was looked up.
    for (String column : List.copyOf(headings.keySet())) {
      boolean looked =
          inputs.spec().model().covariates().stream()
              .anyMatch(one -> one.name().equalsIgnoreCase(column));
      results
          .find(column)
          .filter(own -> !own.isMissing(value.row()) && (looked || !row.containsKey(column)))
          .ifPresent(own -> row.put(column, plain(results, value.row(), column)));
    }
    return row;
  }

  static String plain(Table table, int row, String name) {
    Column cell = table.select(new int[] {row}).column(name);
    return plain(cell, 0, cell.isNumeric() ? cell.numbersUnreported()[0] : Double.NaN);
  }

  /** Returns a cell with a decimal point. One that has no other mark stays as it is written. */
  static String plain(Column column, int row, double number) {
    String text = column.text(row);
    if (column.isCensored(row)) {
      return text.replace(',', '.');
    }
    return Double.isNaN(number)
            || (text.matches("-?\\d+(\\.\\d+)?") && Double.parseDouble(text) == number)
        ? text
        : plain(number);
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  /** Returns the columns of the coordinates. */
  List<String> axes() {
    return axes;
  }

  Sheet sheet() {
    Rows<Map<String, String>> table = Rows.of(rows);
    headings.forEach(
        (name, heading) -> table.text(heading, heading, row -> row.getOrDefault(name, "")));
    return table.sheet();
  }
}
