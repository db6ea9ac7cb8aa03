package stakeout.report.internal.figure;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import stakeout.core.Site;
import stakeout.geodata.internal.shared.raster.CellFrame;
import stakeout.geodata.internal.shared.raster.CellGrid;
import stakeout.report.internal.shared.exhibit.Geography;
import stakeout.report.internal.svg.Range;
import stakeout.report.internal.svg.Shading;
import stakeout.report.internal.svg.Trace;

/** Turns a map's values into the cells of a GeoTIFF. */
final class Rasters {
  /** The cells along the longer side of a raster of streams, and at most of one of dots. */
  private static final int SIDE = 500;

  private Rasters() {}

  /** Returns the cells. Those that do not touch the domain have no data. */
  static CellGrid of(Shading shading, Geography geography) {
    if (shading instanceof Shading.Cells cells) {
      return northUp(cells.x(), cells.y(), cells.columns(), cells.values());
    }
    if (shading instanceof Shading.Surface surface) {
      return aroundNodes(surface, geography);
    }
    if (shading instanceof Shading.Dots dots) {
      List<Trace> points =
          IntStream.range(0, dots.x().length)
              .mapToObj(i -> new Trace(new double[] {dots.x()[i]}, new double[] {dots.y()[i]}))
              .toList();
      return burnt(
          points, dots.values(), (int) Math.min(SIDE, Math.ceil(2 * Math.sqrt(points.size()))));
    }
    return burnt(((Shading.Reaches) shading).pieces(), shading.values(), SIDE);
  }

  private static CellGrid aroundNodes(Shading.Surface surface, Geography geography) {
    int columns = surface.columns();
    int rows = surface.values().length / columns;
    double[] values = surface.values().clone();
    Range x = surface.x();
    Range y = surface.y();
    Predicate<Site> touches =
        geography.near(x.length() / (columns - 1) / 2, y.length() / (rows - 1) / 2);
    for (int node = 0; node < values.length; node++) {
      int row = node / columns;
      Site place = Site.at(x.at(node % columns / (columns - 1.0)), y.at(row / (rows - 1.0)));
      if (!Double.isNaN(values[node]) && !touches.test(place)) {
        values[node] = Double.NaN;
      }
    }
    return northUp(x.padded(0.5 / (columns - 1)), y.padded(0.5 / (rows - 1)), columns, values);
  }

  /** Gives each square cell the mean of the lines and points that fall in it. */
  private static CellGrid burnt(List<Trace> pieces, double[] values, int side) {
    Range x = Range.over(pieces.stream().map(Trace::x));
    Range y = Range.over(pieces.stream().map(Trace::y));
    double longer = Math.max(x.length(), y.length());
    double cell = longer > 0 ? longer / side : 1;
    int columns = (int) Math.round(x.length() / cell) + 1;
    int rows = (int) Math.round(y.length() / cell) + 1;
    double[] sums = new double[columns * rows];
    int[] counts = new int[sums.length];
    for (int i = 0; i < values.length; i++) {
      Trace piece = pieces.get(i);
      for (int to = 0; to < piece.x().length && !Double.isNaN(values[i]); to++) {
        Range across = new Range(piece.x()[Math.max(0, to - 1)], piece.x()[to]);
        Range up = new Range(piece.y()[Math.max(0, to - 1)], piece.y()[to]);
        int steps = 1 + (int) (3 * Math.hypot(across.length(), up.length()) / cell);
        for (int step = 1; step <= steps; step++) {
          long column = Math.round((across.at((double) step / steps) - x.low()) / cell);
          long row = Math.round((up.at((double) step / steps) - y.low()) / cell);
          int at = (int) (Math.min(row, rows - 1) * columns + Math.min(column, columns - 1));
          sums[at] += values[i];
          counts[at]++;
        }
      }
    }
    Arrays.setAll(sums, at -> sums[at] / counts[at]);
    return northUp(
        new Range(x.low() - cell / 2, x.low() + cell * (columns - 0.5)),
        new Range(y.low() - cell / 2, y.low() + cell * (rows - 0.5)),
        columns,
        sums);
  }

  private static CellGrid northUp(Range x, Range y, int columns, double[] fromSouth) {
    int rows = fromSouth.length / columns;
    double[] values = new double[fromSouth.length];
    for (int row = 0; row < rows; row++) {
      System.arraycopy(fromSouth, row * columns, values, (rows - 1 - row) * columns, columns);
    }
    return new CellGrid(
        new CellFrame(x.low(), y.high(), x.length() / columns, y.length() / rows, columns, rows),
        values);
  }
}
