package stakeout.geodata.internal.shared.raster;

import org.locationtech.jts.geom.Envelope;
import stakeout.geodata.internal.shared.text.DataFile;
import stakeout.geodata.internal.shared.text.Limits;

/**
 * Where the cells of a raster lie. Rows run from north to south, and the bounds are cells' edges.
 */
public record CellFrame(
    double west, double north, double cellWidth, double cellHeight, int columns, int rows) {

  /** Returns the cells whose centres are some equal steps. */
  public static CellFrame around(Steps x, Steps y) {
    return new CellFrame(
        x.first() - x.spacing() / 2,
        y.first() + (y.count() - 0.5) * y.spacing(),
        x.spacing(),
        y.spacing(),
        x.count(),
        y.count());
  }

  /** Returns up to so many of the cells, from one of them to the south-east. */
  public CellFrame window(int column, int row, int mostColumns, int mostRows) {
    return new CellFrame(
        west + column * cellWidth,
        north - row * cellHeight,
        cellWidth,
        cellHeight,
        Math.min(mostColumns, columns - column),
        Math.min(mostRows, rows - row));
  }

  /** The x of the centres of a column. */
  public double x(int column) {
    return west + (column + 0.5) * cellWidth;
  }

  /** The y of the centres of a row. */
  public double y(int row) {
    return north - (row + 0.5) * cellHeight;
  }

  /** The column that holds an x; −1 outside. */
  public int column(double x) {
    return index((x - west) / cellWidth, columns);
  }

  /** The row that holds a y; −1 outside. */
  public int row(double y) {
    return index((north - y) / cellHeight, rows);
  }

  /** The raster's outer edges belong to it, but for rounding. */
  private static int index(double position, int size) {
    return position > -1e-6 && position < size + 1e-6 ? Math.min(size - 1, (int) position) : -1;
  }

  public Envelope extent() {
    return new Envelope(west, west + columns * cellWidth, north - rows * cellHeight, north);
  }

  public boolean holds(double x, double y) {
    return x >= west
        && x <= west + columns * cellWidth
        && y <= north
        && y >= north - rows * cellHeight;
  }

  /** Refuses a frame that a file states, if it is none. */
  CellFrame checked(DataFile file) {
    Limits.check(file, Math.max(columns, rows), Limits.RASTER_SIDE, "cells along a side");
    if (!(columns > 0
        && rows > 0
        && cellWidth > 1e-12
        && cellHeight > 1e-12
        && Math.abs(west) + Math.abs(north) + extent().getDiameter() < 1e15)) {
      throw file.damaged("its size, place or cell size is missing or impossible");
    }
    return this;
  }
}
