package stakeout.designs.internal.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.GeometryFilter;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;
import stakeout.core.CoordinateSystem;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.geometry.Globe;

/** Polygons as drawn, made into one valid area, with a note of each repair. */
public record Outline(Geometry geometry, List<String> warnings) {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  /** An area below this share of its perimeter times its extent is a line, blurred by round-off. */
  private static final double SLIVER = 1e-9;

  public static Outline of(Geometry drawn, CoordinateSystem system) {
    List<Polygon> parts = new ArrayList<>();
    drawn.apply(
        (GeometryFilter)
            part -> {
              if (part instanceof Polygon polygon && !polygon.isEmpty()) {
                parts.add(polygon);
              }
            });
    if (parts.isEmpty()) {
      throw new InputException("the region has no polygon; give a Polygon or a MultiPolygon");
    }
    for (Coordinate vertex : drawn.getCoordinates()) {
      Checks.finite("a coordinate of the region", Math.hypot(vertex.x, vertex.y));
    }
    List<Geometry> valid = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    for (Polygon part : system == CoordinateSystem.LON_LAT ? unwrap(parts) : parts) {
      TopologyValidationError fault = new IsValidOp(part).getValidationError();
      valid.add(fault == null ? part.copy() : GeometryFixer.fix(part));
      if (fault != null) {
        faults.add(
            fault.getMessage().toLowerCase(Locale.ROOT)
                + " at "
                + Site.at(fault.getCoordinate().x, fault.getCoordinate().y));
      }
    }
    Geometry merged = valid.size() == 1 ? valid.get(0) : OverlayNGRobust.union(valid);
    if (isFlat(merged)) {
      throw new InputException(
          "the region encloses no area; check that its rings do not lie on one line");
    }
    return new Outline(
        merged,
        faults.isEmpty()
            ? List.of()
            : List.of(
                "the region's rings are not valid "
                    + Checks.abbreviate(faults)
                    + ", and were repaired by keeping all that they enclose; check the outline on"
                    + " the map"));
  }

  /** Returns the convex hull. */
  public static Outline around(List<Site> sites, CoordinateSystem system) {
    if (sites.isEmpty() || sites.stream().anyMatch(site -> site.dimension() != 2)) {
      throw new InputException("a hull needs sites of two coordinates; give at least three");
    }
    Coordinate[] corners =
        sites.stream()
            .map(site -> new Coordinate(site.coordinate(0), site.coordinate(1)))
            .toArray(Coordinate[]::new);
    if (system == CoordinateSystem.LON_LAT) {
      double centre = Globe.centre(Arrays.stream(corners).mapToDouble(c -> c.x).toArray());
      for (Coordinate corner : corners) {
        Globe.check("a site", corner.x, corner.y);
        corner.x = Globe.near(corner.x, centre);
      }
    }
    Geometry hull = new ConvexHull(corners, FACTORY).getConvexHull();
    if (isFlat(hull)) {
      throw new InputException(
          "the stations lie on one line, so they enclose no area; give a region, or treat them as"
              + " a river");
    }
    return new Outline(hull, List.of());
  }

  private static boolean isFlat(Geometry area) {
    return !(area.getArea() > SLIVER * area.getLength() * area.getEnvelopeInternal().getDiameter());
  }

  /** Moves parts by whole turns, so that they lie together across the 180th meridian. */
  private static List<Polygon> unwrap(List<Polygon> parts) {
    List<Envelope> spans =
        parts.stream()
            .map(part -> continuous(part.getExteriorRing()).getEnvelopeInternal())
            .toList();
    double centre =
        Globe.centre(
            spans.stream().mapToDouble(Envelope::getMinX).toArray(),
            spans.stream().mapToDouble(Envelope::getMaxX).toArray());
    List<Polygon> moved = new ArrayList<>();
    for (Polygon part : parts) {
      LinearRing shell = near(part.getExteriorRing(), centre);
      LinearRing[] holes = new LinearRing[part.getNumInteriorRing()];
      Arrays.setAll(holes, i -> near(part.getInteriorRingN(i), middle(shell)));
      moved.add(FACTORY.createPolygon(shell, holes));
    }
    return moved;
  }

  private static double middle(LinearRing ring) {
    return ring.getEnvelopeInternal().centre().x;
  }

  private static LinearRing near(LinearRing drawn, double centre) {
    LinearRing ring = continuous(drawn);
    double shift = 360 * Math.rint((centre - middle(ring)) / 360);
    return FACTORY.createLinearRing(
        Arrays.stream(ring.getCoordinates())
            .map(vertex -> new Coordinate(Globe.near(vertex.x, vertex.x + shift), vertex.y))
            .toArray(Coordinate[]::new));
  }

  /** Returns the ring without jumps in longitude, unless it is drawn right round the globe. */
  private static LinearRing continuous(LinearRing ring) {
    Coordinate[] drawn = ring.getCoordinates();
    Coordinate[] joined = new Coordinate[drawn.length];
    for (int i = 0; i < drawn.length; i++) {
      Globe.check("the region", drawn[i].x, drawn[i].y);
      joined[i] =
          new Coordinate(Globe.near(drawn[i].x, (i == 0 ? drawn[0] : joined[i - 1]).x), drawn[i].y);
    }
    boolean closes = Math.abs(joined[0].x - joined[joined.length - 1].x) < 180;
    if (closes && Arrays.stream(joined).anyMatch(vertex -> vertex.x != joined[0].x)) {
      return FACTORY.createLinearRing(joined);
    }
    if (!closes && ring.getEnvelopeInternal().getWidth() < 360 - 1e-6) {
      throw new InputException(
          "the region's ring through %s goes round a pole; cut it at the 180th meridian and close it along latitude 90 or -90, or project the coordinates"
              .formatted(Site.at(drawn[0].x, drawn[0].y)));
    }
    return ring;
  }
}
