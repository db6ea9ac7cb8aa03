package stakeout.geodata.internal.shared.raster;

import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;

/** Every {@code step}th cell of a part of a raster, from the given column and row on. */
record CellWindow(int column, int row, int columns, int rows, int step) {

  /** The cells in and just around an area, thinned to at most so many. There may be none. */
  static CellWindow over(CellFrame frame, Envelope area, int limit) {
    int left = clamp((area.getMinX() - frame.west()) / frame.cellWidth() - 1, frame.columns());
    int top = clamp((frame.north() - area.getMaxY()) / frame.cellHeight() - 1, frame.rows());
    int width =
        clamp((area.getMaxX() - frame.west()) / frame.cellWidth() + 2, frame.columns()) - left;
    int height =
        clamp((frame.north() - area.getMinY()) / frame.cellHeight() + 2, frame.rows()) - top;
    if (area.isNull() || width <= 0 || height <= 0) {
      return new CellWindow(0, 0, 0, 0, 1);
    }
    int step = 1;
    while ((long) count(width, step) * count(height, step) > limit) {
      step++;
    }
    return new CellWindow(
        left + (width - 1) % step / 2,
        top + (height - 1) % step / 2,
        count(width, step),
        count(height, step),
        step);
  }

  private static int count(int cells, int step) {
    return (cells + step - 1) / step;
  }

  private static int clamp(double index, int size) {
    return (int) Math.max(0, Math.min(size, index));
  }

  /** The frame whose cells have their centres at the chosen ones. */
  CellFrame in(CellFrame whole) {
    double width = step * whole.cellWidth();
    double height = step * whole.cellHeight();
    double margin = (step - 1) / 2.0;
    return new CellFrame(
        whole.west() + (column - margin) * whole.cellWidth(),
        whole.north() - (row - margin) * whole.cellHeight(),
        width,
        height,
        columns,
        rows);
  }

  double[] blank() {
    double[] values = new double[columns * rows];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  /** The first chosen column at or after one of the raster. */
  int firstColumnFrom(int ofRaster) {
    return Math.min(columns, count(Math.max(0, ofRaster - column), step));
  }

  int firstRowFrom(int ofRaster) {
    return Math.min(rows, count(Math.max(0, ofRaster - row), step));
  }
}
