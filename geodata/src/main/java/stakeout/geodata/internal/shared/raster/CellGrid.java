package stakeout.geodata.internal.shared.raster;

import java.util.Collection;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/**
 * A raster in memory.
 *
 * @param values row by row from the north-west; NaN where there is no data
 */
public record CellGrid(CellFrame frame, double[] values) {

  /** The value of the cell that holds a place; NaN outside. */
  public double cell(double x, double y) {
    return at(frame.column(x), frame.row(y));
  }

  /** Bilinear between those of the four centres around a place that have data; NaN off the data. */
  public double interpolated(double x, double y) {
    if (Double.isNaN(cell(x, y))) {
      return Double.NaN;
    }
    double across = (x - frame.west()) / frame.cellWidth() - 0.5;
    double down = (frame.north() - y) / frame.cellHeight() - 0.5;
    int left = (int) Math.floor(across);
    int top = (int) Math.floor(down);
    double sum = 0;
    double weights = 0;
    for (int corner = 0; corner < 4; corner++) {
      int column = left + corner % 2;
      int row = top + corner / 2;
      double weight = (1 - Math.abs(across - column)) * (1 - Math.abs(down - row));
      if (!Double.isNaN(at(column, row))) {
        sum += weight * at(column, row);
        weights += weight;
      }
    }
    return sum / weights;
  }

  /** The x, y and value of each cell with data, row by row. */
  public double[][] cells() {
    return IntStream.range(0, values.length)
        .filter(i -> !Double.isNaN(values[i]))
        .mapToObj(
            i ->
                new double[] {
                  frame.x(i % frame.columns()), frame.y(i / frame.columns()), values[i]
                })
        .toArray(double[][]::new);
  }

  /** The polygons that the cells with data cover. */
  public Geometry outline() {
    GeometryFactory factory = new GeometryFactory();
    Polygonizer faces = new Polygonizer();
    for (int row = 0; row <= frame.rows(); row++) {
      for (int column = 0; column <= frame.columns(); column++) {
        boolean here = Double.isNaN(at(column, row));
        if (here != Double.isNaN(at(column - 1, row))) {
          faces.add(
              factory.createLineString(
                  new Coordinate[] {corner(column, row), corner(column, row + 1)}));
        }
        if (here != Double.isNaN(at(column, row - 1))) {
          faces.add(
              factory.createLineString(
                  new Coordinate[] {corner(column, row), corner(column + 1, row)}));
        }
      }
    }
    Collection<?> all = faces.getPolygons();
    // Polygonizer starts each ring where it likes, which would make runs differ.
    return factory.buildGeometry(
        all.stream()
            .map(face -> (Polygon) ((Polygon) face).norm())
            .filter(this::hasData)
            .map(CellGrid::withoutIdleCorners)
            .sorted()
            .toList());
  }

  private boolean hasData(Polygon face) {
    Point inside = face.getInteriorPoint();
    return !Double.isNaN(cell(inside.getX(), inside.getY()));
  }

  private static Polygon withoutIdleCorners(Polygon face) {
    return face.getFactory()
        .createPolygon(
            turns(face.getExteriorRing()),
            IntStream.range(0, face.getNumInteriorRing())
                .mapToObj(hole -> turns(face.getInteriorRingN(hole)))
                .toArray(LinearRing[]::new));
  }

  private static LinearRing turns(LinearRing ring) {
    Coordinate[] all = ring.getCoordinates();
    return ring.getFactory()
        .createLinearRing(
            IntStream.range(0, all.length)
                .filter(
                    i ->
                        i == 0
                            || i == all.length - 1
                            || (all[i - 1].x != all[i + 1].x && all[i - 1].y != all[i + 1].y))
                .mapToObj(i -> all[i])
                .toArray(Coordinate[]::new));
  }

  private Coordinate corner(int column, int row) {
    return new Coordinate(
        frame.west() + column * frame.cellWidth(), frame.north() - row * frame.cellHeight());
  }

  double at(int column, int row) {
    return column < 0 || row < 0 || column >= frame.columns() || row >= frame.rows()
        ? Double.NaN
        : values[row * frame.columns() + column];
  }
}
