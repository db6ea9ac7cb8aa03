package stakeout.geodata.internal.shared.table;

import java.util.Arrays;

/** A table of dated readings, cut down to one row for each station. */
public final class StationRows {
  private StationRows() {}

  /** Returns one row of the readings for each station, with its value replaced by another. */
  public static Table of(Table readings, int[] rows, String value, double[] replacements) {
    Column replaced = readings.column(value);
    PackedCells numbers = new PackedCells();
    Arrays.stream(replacements).forEach(number -> numbers.add(Double.toString(number), true));
    Table.Part fresh = new Table.Part(replaced.heading(), numbers);
    return readings.derived(
        rows,
        readings,
        readings.columns().stream()
            .map(column -> column.equals(replaced) ? fresh : column.part(rows)));
  }

  /** Returns the station that a row stands for, in such a table or in any selection from it. */
  public static int station(Table stations, int row) {
    return stations.identity(row);
  }
}
