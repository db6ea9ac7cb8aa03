package stakeout.study.internal.ground;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.overlayng.CoverageUnion;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.triangulate.DelaunayTriangulationBuilder;
import stakeout.core.CoordinateSystem;
import stakeout.core.Site;
import stakeout.core.internal.shared.geometry.Globe;
import stakeout.designs.Domains;
import stakeout.designs.Region;

/**
 * An outline around the stations, for a hull much of which is far from all of them. It is their
 * Delaunay triangles less the long ones. Gaps that stations surround stay in it.
 *
 * @param farShare the share of the hull that is far from every station
 */
record SampledGround(Region region, double farShare) {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  /** Fewer stations show no shape. */
  private static final int FEWEST_STATIONS = 30;

  private static final double LEAST_FAR_SHARE = 0.1;

  /** The longest side of a triangle that is kept, in the network's usual gaps. */
  private static final double LONGEST_SIDE = 3;

  /** A survey may have this many separate areas. More are the clusters or lines of one. */
  private static final int MOST_AREAS = 3;

  private static final double LINKED_SHARE = 0.9;

  /** An outline with less of the ground near stations goes round lines or spots, and not areas. */
  private static final double LEAST_KEPT = 0.3;

  private static final double LEAST_PART = 0.01;
  private static final int PROBES = 2000;
  private static final int MOST_CORNERS = 50_000;

  /** Returns nothing where the hull serves. */
  static Optional<SampledGround> within(Region hull, List<Site> stations, CoordinateSystem system) {
    double stretch = hull.unitLength(0) / hull.unitLength(1);
    double middle = (hull.lower(0) + hull.upper(0)) / 2;
    List<Coordinate> places =
        stations.stream()
            .map(
                site ->
                    new Coordinate(
                        stretch
                            * (system == CoordinateSystem.LON_LAT
                                ? Globe.near(site.coordinate(0), middle)
                                : site.coordinate(0)),
                        site.coordinate(1)))
            .distinct()
            .toList();
    if (places.size() < FEWEST_STATIONS) {
      return Optional.empty();
    }
    double area = stretch * hull.geometry().getArea();
    double spacing = Math.sqrt(area / Math.min(PROBES, places.size()));
    // A crowd counts by the ground that it covers, so that it does not make the rest seem empty.
    List<Coordinate> spread = thinned(places, spacing);
    double gap = usualGap(spread, spacing);
    double farShare =
        hull.quadrature(PROBES, List.of()).nodes().stream()
            .map(probe -> new Coordinate(stretch * probe.coordinate(0), probe.coordinate(1)))
            .mapToInt(probe -> spread.stream().anyMatch(at -> near(at, probe, gap)) ? 0 : 1)
            .average()
            .orElse(0);
    if (farShare < LEAST_FAR_SHARE) {
      return Optional.empty();
    }
    Geometry outline = outline(thinned(places, Math.sqrt(area / MOST_CORNERS)), LONGEST_SIDE * gap);
    double kept = outline.getArea() / area;
    if (kept < LEAST_KEPT * (1 - farShare) || kept > 1 - LEAST_FAR_SHARE) {
      return Optional.empty();
    }
    Geometry onMap = AffineTransformation.scaleInstance(1 / stretch, 1).transform(outline);
    return Optional.of(new SampledGround(Domains.polygon(onMap, system), farShare));
  }

  /** Returns the first place in each square of a grid. */
  private static List<Coordinate> thinned(List<Coordinate> places, double side) {
    Map<List<Double>, Coordinate> first = new LinkedHashMap<>();
    places.forEach(
        at -> first.putIfAbsent(List.of(Math.floor(at.x / side), Math.floor(at.y / side)), at));
    return List.copyOf(first.values());
  }

  /** Returns the shortest step by which most of the places are linked into a few areas. */
  private static double usualGap(List<Coordinate> places, double least) {
    double gap = least;
    while (linked(places, gap).limit(MOST_AREAS).mapToInt(size -> size).sum()
        < LINKED_SHARE * places.size()) {
      gap *= 1.1;
    }
    return gap;
  }

  /** Returns the sizes of the groups that steps of some length link, the largest first. */
  private static Stream<Integer> linked(List<Coordinate> places, double step) {
    List<Coordinate> left = new ArrayList<>(places);
    List<Integer> sizes = new ArrayList<>();
    while (!left.isEmpty()) {
      int before = left.size();
      Deque<Coordinate> reached = new ArrayDeque<>(List.of(left.remove(before - 1)));
      while (!reached.isEmpty()) {
        Coordinate from = reached.pop();
        left.removeIf(to -> near(from, to, step) && reached.add(to));
      }
      sizes.add(before - left.size());
    }
    return sizes.stream().sorted(Comparator.reverseOrder());
  }

  private static boolean near(Coordinate a, Coordinate b, double distance) {
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) <= distance * distance;
  }

  private static Geometry outline(List<Coordinate> places, double longest) {
    DelaunayTriangulationBuilder delaunay = new DelaunayTriangulationBuilder();
    delaunay.setSites(places);
    List<Polygon> triangles =
        parts(delaunay.getTriangles(FACTORY))
            .filter(
                triangle -> {
                  Coordinate[] corners = triangle.getCoordinates();
                  return IntStream.range(0, 3)
                      .allMatch(k -> near(corners[k], corners[k + 1], longest));
                })
            .toList();
    if (triangles.isEmpty()) {
      return FACTORY.createPolygon();
    }
    Geometry joined = CoverageUnion.union(FACTORY.buildGeometry(triangles));
    return OverlayNGRobust.union(
        parts(joined)
            .filter(part -> part.getArea() >= LEAST_PART * joined.getArea())
            .<Geometry>map(part -> FACTORY.createPolygon(part.getExteriorRing()))
            .toList(),
        FACTORY);
  }

  private static Stream<Polygon> parts(Geometry polygons) {
    return IntStream.range(0, polygons.getNumGeometries())
        .mapToObj(k -> (Polygon) polygons.getGeometryN(k));
  }
}
