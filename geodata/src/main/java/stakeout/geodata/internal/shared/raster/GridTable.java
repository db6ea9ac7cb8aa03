package stakeout.geodata.internal.shared.raster;

import java.util.Arrays;
import java.util.List;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Coordinates;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.geodata.internal.shared.table.Table;

/** A table whose places are the centres of a regular grid, as a raster. Cells may be left out. */
public final class GridTable {

  private static final int CELLS_A_ROW = 20;

  private GridTable() {}

  /** The raster of the column with this name, or else of the only other column of numbers. */
  public static RasterFile open(Table table, String name) {
    Places places = Places.of(table, Coordinates.AUTO, 2);
    double[] read = column(places, name).numbers();
    Steps x = Steps.of(Arrays.stream(places.points()).mapToDouble(place -> place[0])).orElse(null);
    Steps y = Steps.of(Arrays.stream(places.points()).mapToDouble(place -> place[1])).orElse(null);
    if (x == null
        || y == null
        || (long) x.count() * y.count() > CELLS_A_ROW * (long) read.length + 100) {
      throw new InputException(
          table.source()
              + " is no raster, since its places are not on a regular grid; give a GeoTIFF, an"
              + " ASCII grid, or a table of a grid's cells");
    }
    CellFrame frame = CellFrame.around(x, y);
    double[] values = new double[frame.columns() * frame.rows()];
    Arrays.fill(values, Double.NaN);
    for (int row = 0; row < read.length; row++) {
      double[] place = places.points()[row];
      int at = (y.count() - 1 - y.index(place[1])) * x.count() + x.index(place[0]);
      if (!Double.isNaN(values[at]) && values[at] != read[row]) {
        throw new InputException(
            places.table().where(row)
                + ": a second value for one cell; keep one row for each, or select rows with"
                + " `where`");
      }
      values[at] = read[row];
    }
    CellGrid grid = new CellGrid(frame, values);
    return new RasterFile(
        table.source(), frame, places.crs(), table.warnings(), (band, area, limit) -> grid);
  }

  private static Column column(Places places, String name) {
    Table table = places.table();
    List<Column> others =
        table.columns().stream()
            .filter(column -> !places.axes().contains(column) && column.isNumeric())
            .toList();
    return table
        .find(name)
        .orElseGet(() -> others.size() == 1 ? others.get(0) : table.column(name));
  }
}
