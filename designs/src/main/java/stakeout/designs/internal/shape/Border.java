package stakeout.designs.internal.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import stakeout.core.CoordinateSystem;
import stakeout.core.Site;
import stakeout.core.internal.shared.geometry.Globe;
import stakeout.core.internal.shared.geometry.Polyline;
import stakeout.core.internal.shared.geometry.SegmentIndex;

/** The rings of a valid area, each with the inside on its left. Safe on many threads. */
public final class Border {
  /** A place outside lands this share of the extent inside, so that round-off cannot undo it. */
  private static final double INSET = 1e-7;

  private final Geometry area;
  private final CoordinateSystem system;
  private final List<Polyline> rings = new ArrayList<>();
  private final SegmentIndex index;
  private final IndexedPointInAreaLocator locator;
  private final double inset;

  public Border(Geometry area, CoordinateSystem system) {
    this.area = area;
    this.system = system;
    for (int part = 0; part < area.getNumGeometries(); part++) {
      Polygon polygon = (Polygon) area.getGeometryN(part);
      rings.add(oriented(polygon.getExteriorRing(), true));
      for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
        rings.add(oriented(polygon.getInteriorRingN(hole), false));
      }
    }
    this.index = new SegmentIndex(rings, system);
    this.locator = new IndexedPointInAreaLocator(area);
    this.inset = INSET * area.getEnvelopeInternal().getDiameter();
    // The locator builds its tree on first use, which must not fall to two threads at once.
    locator.locate(area.getCoordinate());
  }

  private static Polyline oriented(LinearRing ring, boolean anticlockwise) {
    Coordinate[] vertices = CoordinateArrays.removeRepeatedPoints(ring.getCoordinates()).clone();
    if (Orientation.isCCW(vertices) != anticlockwise) {
      CoordinateArrays.reverse(vertices);
    }
    return Polyline.measured(
        Arrays.stream(vertices).map(v -> new double[] {v.x, v.y}).toArray(double[][]::new),
        CoordinateSystem.PLANAR);
  }

  public List<Polyline> rings() {
    return rings;
  }

  public double lower(int axis) {
    return index.lower(axis);
  }

  public double upper(int axis) {
    return index.upper(axis);
  }

  /** Returns the area in squared coordinates. */
  double area() {
    return area.getArea();
  }

  private boolean isInside(double[] place) {
    return locator.locate(new Coordinate(place[0], place[1])) == Location.INTERIOR;
  }

  private double[] unwrapped(double[] place) {
    return system == CoordinateSystem.PLANAR
        ? place.clone()
        : new double[] {Globe.near(place[0], (lower(0) + upper(0)) / 2), place[1]};
  }

  /** Tells whether a place is inside or on the border, up to round-off. */
  public boolean covers(double[] coordinates) {
    double[] place = unwrapped(coordinates);
    return isInside(place)
        || CoordinateSystem.PLANAR.distance(place, index.nearest(place).place()) <= 0.01 * inset;
  }

  /** Returns the place itself if it is inside, and else one just inside the nearest side. */
  public double[] inside(double[] coordinates) {
    double[] place = unwrapped(coordinates);
    if (isInside(place)) {
      return place;
    }
    SegmentIndex.Hit hit = index.nearest(place);
    Polyline ring = hit.polyline();
    double[] from = ring.vertices()[hit.segment()];
    double[] to = ring.vertices()[hit.segment() + 1];
    double length = CoordinateSystem.PLANAR.distance(from, to);
    for (double step = inset / length; step > 1e-6 * inset / length; step /= 8) {
      // A sharp corner has no room for the step, so back away from it along the side.
      for (double margin = Math.min(0.5, step); margin < 2; margin *= 4) {
        double room = Math.min(0.5, margin);
        double[] moved = ring.place(hit.segment(), Math.max(room, Math.min(1 - room, hit.share())));
        moved[0] -= step * (to[1] - from[1]);
        moved[1] += step * (to[0] - from[0]);
        if (isInside(moved)) {
          return moved;
        }
      }
    }
    Coordinate anywhere = area.getInteriorPoint().getCoordinate();
    return new double[] {anywhere.x, anywhere.y};
  }

  /** Returns corners, the outermost first, and then places evenly spaced along the rings. */
  public List<Site> sample(int count) {
    Set<Site> places = new LinkedHashSet<>();
    for (Coordinate[] corners :
        List.of(area.convexHull().getCoordinates(), area.getCoordinates())) {
      int stride = 1 + corners.length / Math.max(1, (count - places.size()) * 2 / 3);
      for (int i = 0; i < corners.length; i += stride) {
        places.add(Site.at(corners[i].x, corners[i].y));
      }
    }
    double spacing = area.getLength() / Math.max(1, count - places.size());
    double next = spacing / 2;
    for (Polyline ring : rings) {
      for (; next < ring.length(); next += spacing) {
        places.add(Site.at(ring.place(next)));
      }
      next -= ring.length();
    }
    return places.stream().limit(count).toList();
  }
}
