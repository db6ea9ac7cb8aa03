package stakeout.study.internal.ground;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import stakeout.core.CoordinateSystem;
import stakeout.core.Domain;
import stakeout.designs.Region;
import stakeout.designs.internal.shared.NetworkDomain;
import stakeout.report.internal.shared.table.Digits;

/**
 * How much ground there is.
 *
 * @param dimension 0 for a count of listed places, 1 for a length, 2 for an area
 * @param unit such as km², or empty where it is not known
 * @param whole the ground's own words for all of it
 */
public record Extent(double size, int dimension, String unit, String whole) {
  /** Ground of a kind that nothing tells, whose parts still have sizes. */
  public static final Extent UNKNOWN = new Extent(Double.NaN, 2, "", GroundWords.OF_A_MAP.whole());

  /** WGS 84, in km. */
  private static final double EQUATOR = 6378.137;

  private static final double ECCENTRICITY = 0.0818191908426215;

  /** Returns the extent of a domain of a ground, or of a part of one. */
  public static Extent of(Domain domain, Ground ground) {
    if (domain.isFinite()) {
      return ofTargets(domain.quadrature(0, List.of()).nodes().size());
    }
    String whole = ground.words().whole();
    String length = ground.unit().orElse("");
    if (domain instanceof NetworkDomain streams) {
      return new Extent(streams.length(), 1, length, whole);
    }
    if (domain.dimension() == 2) {
      return new Extent(
          area(outline(domain), ground.system()), 2, length.isEmpty() ? "" : length + "²", whole);
    }
    double volume =
        IntStream.range(0, domain.dimension())
            .mapToDouble(axis -> domain.upper(axis) - domain.lower(axis))
            .reduce(1, (a, b) -> a * b);
    return new Extent(volume, domain.dimension(), domain.dimension() == 1 ? length : "", whole);
  }

  public static Extent ofTargets(double count) {
    return new Extent(count, 0, "", "");
  }

  /** Returns the polygons of a region or of a box. */
  public static Geometry outline(Domain area) {
    return area instanceof Region region
        ? region.geometry()
        : new GeometryFactory()
            .toGeometry(new Envelope(area.lower(0), area.upper(0), area.lower(1), area.upper(1)));
  }

  /**
   * Returns the polygons, and no lines or points, that an operation of {@link OverlayNG} leaves.
   */
  public static Geometry overlay(Geometry one, Geometry other, int operation) {
    List<?> found = PolygonExtracter.getPolygons(OverlayNGRobust.overlay(one, other, operation));
    return one.getFactory().createMultiPolygon(found.toArray(Polygon[]::new));
  }

  /** Returns the area of some polygons; on the globe, that on the ellipsoid in km². */
  public static double area(Geometry polygons, CoordinateSystem system) {
    if (system == CoordinateSystem.PLANAR) {
      return polygons.getArea();
    }
    double area = 0;
    for (Object part : PolygonExtracter.getPolygons(polygons)) {
      Polygon polygon = (Polygon) part;
      area += enclosed(polygon.getExteriorRing());
      for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
        area -= enclosed(polygon.getInteriorRingN(hole));
      }
    }
    return area;
  }

  /**
   * Green's theorem, along sides that are straight in degrees, by Simpson's rule on each degree.
   */
  private static double enclosed(LinearRing ring) {
    Coordinate[] corners = ring.getCoordinates();
    double sum = 0;
    for (int k = 1; k < corners.length; k++) {
      double rise = corners[k].y - corners[k - 1].y;
      int steps = 1 + (int) Math.abs(rise);
      for (int step = 0; step < steps; step++) {
        double from = corners[k - 1].y + rise * step / steps;
        double mean =
            (belt(from) + 4 * belt(from + rise / steps / 2) + belt(from + rise / steps)) / 6;
        sum += mean * Math.toRadians(corners[k].x - corners[k - 1].x) / steps;
      }
    }
    return Math.abs(sum);
  }

  /** Returns the area between the equator and a latitude, for each radian of longitude. */
  private static double belt(double latitude) {
    double sine = Math.sin(Math.toRadians(latitude));
    double e = ECCENTRICITY;
    return EQUATOR
        * EQUATOR
        * (1 - e * e)
        / 2
        * (sine / (1 - e * e * sine * sine) + FastMath.atanh(e * sine) / e);
  }

  /** Returns a part of this ground. */
  public Extent part(double itsSize) {
    return new Extent(itsSize, dimension, unit, whole);
  }

  public boolean isCount() {
    return dimension == 0;
  }

  /** Returns what a sentence calls it. */
  public String name() {
    return isCount() ? "the " + Digits.count(Math.round(size), "target") : whole;
  }

  /** Returns what is measured, as a table's heading says it. */
  public String noun() {
    return List.of("places", "length", "area", "volume").get(Math.min(3, dimension));
  }
}
