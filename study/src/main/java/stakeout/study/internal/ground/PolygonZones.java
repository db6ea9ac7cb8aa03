package stakeout.study.internal.ground;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.index.strtree.ItemDistance;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Quadrature;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.designs.Domains;
import stakeout.geodata.internal.shared.vector.Feature;

/** Zones that polygons draw. Those of one name are one zone. */
final class PolygonZones implements ZoneSource {
  /** Outlines from two hands differ by slivers. Up to this share they go to the nearest zone. */
  private static final double SLIVERS = 0.01;

  private static final int PLACES_IN_SLIVERS = 2000;
  private static final List<String> USUAL_NAMES =
      List.of("zone", "stratum", "strata", "name", "field", "label", "id");

  private record Piece(String name, Geometry polygon, IndexedPointInAreaLocator inside) {}

  private final Map<String, List<Geometry>> byName = new LinkedHashMap<>();
  private final STRtree pieces = new STRtree();
  private final MapFiles files;

  private PolygonZones(List<Feature> polygons, Function<Feature, String> name, MapFiles files) {
    this.files = files;
    for (Feature polygon : polygons) {
      Geometry shape = polygon.geometry();
      Piece piece = new Piece(name.apply(polygon), shape, new IndexedPointInAreaLocator(shape));
      byName.computeIfAbsent(piece.name, any -> new ArrayList<>()).add(shape);
      pieces.insert(shape.getEnvelopeInternal(), piece);
    }
    pieces.build();
  }

  static PolygonZones of(List<Feature> polygons, Optional<String> property, MapFiles files) {
    Optional<String> naming = property.or(() -> naming(polygons));
    if (naming.isPresent() && polygons.stream().allMatch(one -> one.text(naming.get()).isEmpty())) {
      throw new InputException(
          "%s has no property '%s'; its properties are %s"
              .formatted(
                  polygons.get(0).source(), naming.get(), polygons.get(0).properties().keySet()));
    }
    if (property.isEmpty()) {
      files
          .inputs()
          .run()
          .note(
              naming
                  .map(
                      name ->
                          "The zones are named by '%s'; --zones PROPERTY=FILE names another."
                              .formatted(name))
                  .orElse(
                      "The zones are numbered as their polygons are; --zones PROPERTY=FILE names"
                          + " them."));
    }
    return new PolygonZones(
        polygons,
        one ->
            naming
                .map(name -> one.text(name).map(String::strip).orElse(Zones.ELSEWHERE))
                .orElse(Integer.toString(one.number())),
        files);
  }

  private static Optional<String> naming(List<Feature> polygons) {
    Stream<String> words =
        polygons.get(0).properties().entrySet().stream()
            .filter(entry -> !entry.getValue().isNumber())
            .map(Map.Entry::getKey);
    return Stream.concat(USUAL_NAMES.stream(), words)
        .filter(name -> polygons.stream().allMatch(one -> one.text(name).isPresent()))
        .findFirst();
  }

  /** Returns the name of the first zone that holds a place. */
  private Optional<String> covering(Site site) {
    double[] place = files.ground().onMap(site.coordinates());
    Coordinate point = new Coordinate(place[0], place[1]);
    List<?> near = pieces.query(new Envelope(point));
    List<String> names =
        near.stream()
            .map(Piece.class::cast)
            .filter(piece -> piece.inside.locate(point) != Location.EXTERIOR)
            .map(Piece::name)
            .toList();
    return names.size() < 2
        ? names.stream().findAny()
        : byName.keySet().stream().filter(names::contains).findFirst();
  }

  private String nearest(Site site) {
    double[] place = files.ground().onMap(site.coordinates());
    Point point = new GeometryFactory().createPoint(new Coordinate(place[0], place[1]));
    ItemDistance apart =
        (a, b) ->
            point.distance(((Piece) (a.getItem() instanceof Piece ? a : b).getItem()).polygon);
    return ((Piece) pieces.nearestNeighbour(point.getEnvelopeInternal(), point, apart)).name;
  }

  @Override
  public Zones on(Domain domain) {
    Ground ground = files.ground();
    Extent extent = Extent.of(domain, ground);
    Function<Site, String> strictly = site -> covering(site).orElse(Zones.ELSEWHERE);
    if (extent.dimension() != 2) {
      List<String> order = List.copyOf(byName.keySet());
      return Zones.counted(domain, extent, Comparator.comparing(order::indexOf), strictly);
    }
    Map<String, Geometry> parts = new LinkedHashMap<>();
    Geometry whole = Extent.outline(domain);
    Geometry left = whole;
    for (Map.Entry<String, List<Geometry>> zone : byName.entrySet()) {
      if (!zone.getKey().equals(Zones.ELSEWHERE)) {
        Geometry drawn = OverlayNGRobust.union(zone.getValue());
        Geometry own = Extent.overlay(left, drawn, OverlayNG.INTERSECTION);
        if (own.getArea()
            < (1 - SLIVERS) * Extent.overlay(whole, drawn, OverlayNG.INTERSECTION).getArea()
                - 1e-6 * whole.getArea()) {
          throw new InputException(
              "the zone '%s' overlaps an earlier one, but a place can lie in only one; cut the overlap out"
                  .formatted(zone.getKey()));
        }
        if (own.getArea() > 1e-6 * Math.min(drawn.getArea(), whole.getArea())) {
          parts.put(zone.getKey(), own);
          left = Extent.overlay(left, drawn, OverlayNG.DIFFERENCE);
        }
      }
    }
    boolean slivers = left.getArea() <= SLIVERS * whole.getArea();
    Function<Site, String> nameAt =
        slivers ? site -> covering(site).orElseGet(() -> nearest(site)) : strictly;
    Map<String, Double> sizes = new HashMap<>();
    if (!slivers) {
      parts.put(Zones.ELSEWHERE, left);
    } else if (left.getArea() > 1e-9 * whole.getArea()) {
      Quadrature rule =
          Domains.polygon(left, ground.system()).quadrature(PLACES_IN_SLIVERS, List.of());
      double[] sizesOfNodes = Vectors.scale(rule.weights(), Extent.area(left, ground.system()));
      IntStream.range(0, sizesOfNodes.length)
          .forEach(
              node ->
                  sizes.merge(
                      nameAt.apply(rule.nodes().get(node)), sizesOfNodes[node], Double::sum));
    }
    List<Zones.Zone> all = new ArrayList<>();
    parts.forEach(
        (name, part) ->
            all.add(
                new Zones.Zone(
                    name,
                    !name.equals(Zones.ELSEWHERE),
                    Extent.area(part, ground.system()) + sizes.getOrDefault(name, 0.0),
                    Optional.of(Domains.polygon(part, ground.system())))));
    return Zones.measured(domain, extent, all, nameAt);
  }
}
