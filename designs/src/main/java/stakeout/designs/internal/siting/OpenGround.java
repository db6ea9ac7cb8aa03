package stakeout.designs.internal.siting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LineStringExtracter;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import stakeout.core.CoordinateSystem;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.internal.shared.geometry.Polyline;
import stakeout.core.internal.shared.geometry.SegmentIndex;
import stakeout.designs.Domains;
import stakeout.designs.Region;

/** Polygons and lines on a map, as places to stand on. */
public final class OpenGround {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private final CoordinateSystem system;
  private final @Nullable Region area;
  private final List<Polyline> lines;
  private final @Nullable SegmentIndex index;

  public OpenGround(Geometry shapes, CoordinateSystem system) {
    this.system = system;
    this.area =
        PolygonExtracter.getPolygons(shapes).isEmpty() ? null : Domains.polygon(shapes, system);
    List<?> drawn = LineStringExtracter.getLines(shapes);
    this.lines =
        drawn.stream()
            .map(LineString.class::cast)
            .filter(line -> line.getLength() > 0)
            .map(
                line ->
                    Polyline.measured(
                        Arrays.stream(line.getCoordinates())
                            .map(c -> new double[] {c.x, c.y})
                            .toArray(double[][]::new),
                        system))
            .toList();
    this.index = lines.isEmpty() ? null : new SegmentIndex(lines, system);
    if (area == null && index == null) {
      throw new InputException(
          "the shapes hold no polygon and no line; give one, or list places as candidates");
    }
  }

  public boolean hasArea() {
    return area != null;
  }

  public boolean hasLines() {
    return index != null;
  }

  /** Tells whether a place is in a polygon, or on a line up to round-off. */
  boolean covers(double[] place) {
    return (area != null && area.contains(Site.at(place)))
        || (index != null
            && system.distance(place, index.nearest(place).place()) <= 1e-7 * index.extent());
  }

  double[] nearest(double[] place) {
    Stream<double[]> inArea = area == null ? Stream.of() : Stream.of(area.nearest(place));
    return Stream.concat(
            inArea, index == null ? Stream.of() : Stream.of(index.nearest(place).place()))
        .min(Comparator.comparingDouble(other -> system.distance(place, other)))
        .orElseThrow();
  }

  /**
   * Returns about this many places. The best are often at a polygon's rim, towards ground that is
   * closed, and a small polygon may hold no node of a grid.
   */
  List<Site> sample(int count, Envelope mapped) {
    List<Site> places = new ArrayList<>();
    if (area != null) {
      Geometry all = area.geometry();
      Geometry near =
          OverlayNGRobust.overlay(all, FACTORY.toGeometry(mapped), OverlayNG.INTERSECTION);
      Region part =
          near.getArea() > 1e-6 * all.getArea() && near.getArea() < 0.5 * all.getArea()
              ? Domains.polygon(near, system)
              : area;
      places.addAll(part.quadrature(count, List.of()).nodes());
      places.addAll(part.rim(count / 4));
      Geometry parts = part.geometry();
      for (int k = 0; k < parts.getNumGeometries(); k++) {
        Coordinate inside = parts.getGeometryN(k).getInteriorPoint().getCoordinate();
        places.add(Site.at(inside.x, inside.y));
      }
      places.replaceAll(place -> Site.at(part.nearest(place.coordinates())));
    }
    List<Polyline> near =
        lines.stream()
            .filter(line -> mapped.intersects(drawn(line).getEnvelopeInternal()))
            .toList();
    double step =
        (near.isEmpty() ? lines : near).stream().mapToDouble(Polyline::length).sum() / count;
    for (Polyline line : near.isEmpty() ? lines : near) {
      int steps = (int) Math.round(line.length() / step);
      for (int k = 0; k <= steps; k++) {
        places.add(Site.at(line.place(line.length() * (steps == 0 ? 0.5 : (double) k / steps))));
      }
    }
    return places;
  }

  /** Returns where the lines meet some streams, as a road does at a bridge. */
  List<double[]> crossings(List<List<Site>> streams) {
    Geometry water =
        FACTORY.buildGeometry(
            streams.stream().map(stream -> drawn(stream.stream().map(Site::coordinates))).toList());
    Geometry roads = FACTORY.buildGeometry(lines.stream().map(OpenGround::drawn).toList());
    return Arrays.stream(
            OverlayNGRobust.overlay(roads, water, OverlayNG.INTERSECTION).getCoordinates())
        .map(c -> new double[] {c.x, c.y})
        .toList();
  }

  private static LineString drawn(Polyline line) {
    return drawn(Arrays.stream(line.vertices()));
  }

  private static LineString drawn(Stream<double[]> vertices) {
    return FACTORY.createLineString(
        vertices.map(v -> new Coordinate(v[0], v[1])).toArray(Coordinate[]::new));
  }
}
