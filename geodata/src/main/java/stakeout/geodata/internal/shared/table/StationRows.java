package stakeout.geodata.internal.shared.table;

import java.util.Arrays;
import java.util.List;

/** A table of dated readings, cut down to one row for each station. */
public final class StationRows {
  private StationRows() {}

  /** Returns one row of the readings for each station, with its value replaced by another. */
  public static Table of(Table readings, int[] rows, String value, double[] replacements) {
    Column replaced = readings.column(value);
    PackedCells numbers = new PackedCells();
    Arrays.stream(replacements).forEach(number -> numbers.add(Double.toString(number), true));
    List<Column> columns = readings.columns();
    return new Table(
        readings
            .origin()
            .derived(Arrays.stream(rows).map(replaced::sourceRow).toArray(), readings.origin()),
        columns.stream().map(Column::heading).toList(),
        columns.stream()
            .map(column -> column.equals(replaced) ? numbers : column.view(rows))
            .toList());
  }

  /** Returns the station that a row stands for, in such a table or in any selection from it. */
  public static int station(Table stations, int row) {
    return stations.columns().get(0).sourceRow(row);
  }
}
