package stakeout.geodata.internal.vector;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import stakeout.core.InputException;

/** A "coordinates" member, kept until its type is known: one position, or a list of nests. */
record Nest(@Nullable Coordinate position, List<Nest> items) {
  static final GeometryFactory FACTORY = new GeometryFactory();

  /** The geometry of the given type; an error's message lacks only the place. */
  Geometry as(String type) {
    return switch (type.toLowerCase(Locale.ROOT)) {
      case "point" ->
          position == null && items.isEmpty()
              ? FACTORY.createPoint()
              : FACTORY.createPoint(coordinate());
      case "multipoint" -> FACTORY.createMultiPointFromCoords(coordinates());
      case "linestring" -> line();
      case "multilinestring" ->
          FACTORY.createMultiLineString(list().stream().map(Nest::line).toArray(LineString[]::new));
      case "polygon" -> polygon();
      case "multipolygon" ->
          FACTORY.createMultiPolygon(
              list().stream().map(part -> part.polygon()).toArray(Polygon[]::new));
      default ->
          throw new InputException(
              "the type '"
                  + type
                  + "' is no geometry; use Point, LineString, Polygon or their Multi forms");
    };
  }

  private LineString line() {
    if (list().size() == 1) {
      throw new InputException("a line has one position; it needs at least two");
    }
    return FACTORY.createLineString(coordinates());
  }

  private Polygon polygon() {
    return polygon(list().stream().map(ring -> closed(ring.coordinates())).toList());
  }

  /** The polygon within the first ring, with the others as its holes. */
  static Polygon polygon(List<LinearRing> rings) {
    return rings.isEmpty()
        ? FACTORY.createPolygon()
        : FACTORY.createPolygon(rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new));
  }

  /** A ring typed without its closing position can mean only one thing, so it is closed. */
  static LinearRing closed(Coordinate[] corners) {
    Coordinate[] ring = corners;
    if (ring.length > 0 && !ring[0].equals2D(ring[ring.length - 1])) {
      ring = Arrays.copyOf(ring, ring.length + 1);
      ring[ring.length - 1] = ring[0].copy();
    }
    if (ring.length < 4) {
      throw new InputException(
          "a polygon's ring has fewer than three corners; complete or remove it");
    }
    return FACTORY.createLinearRing(ring);
  }

  private Coordinate[] coordinates() {
    return list().stream().map(Nest::coordinate).toArray(Coordinate[]::new);
  }

  private List<Nest> list() {
    if (position != null) {
      throw new InputException(
          "the coordinates have too few levels of [ ] for the geometry's type");
    }
    return items;
  }

  private Coordinate coordinate() {
    if (position == null) {
      throw new InputException(
          "a position must be [x, y]; check the levels of [ ] against the geometry's type");
    }
    return position;
  }
}
