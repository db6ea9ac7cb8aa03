package stakeout.geodata.internal.shared.raster;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Coordinates;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.geodata.internal.shared.table.Table;

/** A table whose places are the centres of a regular grid, as a raster. Cells may be left out. */
public final class GridTable {
  /** The share of a cell by which a rounded coordinate may miss its centre. */
  private static final double ROUNDING = 0.05;

  private static final int CELLS_A_ROW = 20;

  private GridTable() {}

  /** The raster of the column with this name, or else of the only other column of numbers. */
  public static RasterFile open(Table table, String name) {
    Places places = Places.of(table, Coordinates.AUTO, 2);
    double[] read = column(places, name).numbers();
    double[] x = lattice(places, 0);
    double[] y = lattice(places, 1);
    if (!(x[2] * y[2] <= CELLS_A_ROW * (double) read.length + 100)) {
      throw new InputException(
          table.source()
              + " is no raster, since its places are not on a regular grid; give a GeoTIFF, an"
              + " ASCII grid, or a table of a grid's cells");
    }
    CellFrame frame =
        new CellFrame(
            x[0] - x[1] / 2, y[0] + (y[2] - 0.5) * y[1], x[1], y[1], (int) x[2], (int) y[2]);
    double[] values = new double[frame.columns() * frame.rows()];
    Arrays.fill(values, Double.NaN);
    for (int row = 0; row < read.length; row++) {
      double[] place = places.points()[row];
      int down = (int) ((frame.north() - place[1]) / y[1]);
      int at = down * frame.columns() + (int) ((place[0] - frame.west()) / x[1]);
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
        table.source(), frame, places.crs(), table.warnings(), (area, limit) -> grid);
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

  /** The first centre, the spacing and the count along an axis; NaN if there is no lattice. */
  private static double[] lattice(Places places, int axis) {
    double[] sorted =
        Arrays.stream(places.points()).mapToDouble(place -> place[axis]).sorted().toArray();
    double span = sorted[sorted.length - 1] - sorted[0];
    double[] gaps =
        IntStream.range(1, sorted.length)
            .mapToDouble(i -> sorted[i] - sorted[i - 1])
            .filter(gap -> gap > 1e-7 * span)
            .toArray();
    double usual =
        Arrays.stream(gaps).sorted().skip(gaps.length / 4).findFirst().orElse(Double.NaN);
    double steps = Arrays.stream(gaps).map(gap -> Math.rint(gap / usual)).sum();
    double spacing = span / steps;
    boolean regular =
        Arrays.stream(sorted)
            .allMatch(
                at -> Math.abs(Math.IEEEremainder(at - sorted[0], spacing)) <= ROUNDING * spacing);
    return new double[] {sorted[0], spacing, regular ? steps + 1 : Double.NaN};
  }
}
