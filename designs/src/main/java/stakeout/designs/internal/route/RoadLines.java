package stakeout.designs.internal.route;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.alg.util.UnionFind;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.index.strtree.ItemDistance;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.noding.NodedSegmentString;
import org.locationtech.jts.noding.SegmentString;
import org.locationtech.jts.noding.snap.SnappingNoder;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import stakeout.core.InputException;

/** Cuts drawn roads at every junction, and joins their separate parts by the shortest walks. */
final class RoadLines {

  /** Lines that miss by this share of the roads' extent were meant to meet. */
  private static final double MEETING = 1e-6;

  /** A part is joined to this many others, so that no walk is a long way round. */
  private static final int NEIGHBOURS = 3;

  /** A line from one junction or dead end to the next. */
  record Line(Coordinate[] corners, boolean onFoot) {

    Coordinate first() {
      return corners[0];
    }

    Coordinate last() {
      return corners[corners.length - 1];
    }
  }

  private record Part(Geometry lines, IndexedFacetDistance index) {}

  private RoadLines() {}

  /** Returns lines that are all connected. Equal steps in x and y must be about equally long. */
  static List<Line> connected(List<Coordinate[]> roads) {
    Envelope extent = new Envelope();
    roads.stream().flatMap(Stream::of).forEach(extent::expandToInclude);
    double tolerance = MEETING * extent.getDiameter();
    List<Line> lines = cut(roads.stream().map(road -> new Line(road, false)).toList(), tolerance);
    int before = Integer.MAX_VALUE;
    for (List<List<Line>> parts = parts(lines); parts.size() > 1; parts = parts(lines)) {
      if (parts.size() >= before) {
        throw new InputException("the roads' parts could not be joined; mend the lines in a GIS");
      }
      before = parts.size();
      lines = cut(Stream.concat(lines.stream(), walks(parts).stream()).toList(), tolerance);
    }
    return lines;
  }

  private static List<Line> cut(List<Line> lines, double tolerance) {
    SnappingNoder noder = new SnappingNoder(tolerance);
    noder.computeNodes(
        lines.stream().map(line -> new NodedSegmentString(line.corners, line.onFoot)).toList());
    Collection<?> pieces = noder.getNodedSubstrings();
    return pieces.stream()
        .map(SegmentString.class::cast)
        .filter(piece -> piece.size() > 1)
        .map(piece -> new Line(piece.getCoordinates(), (Boolean) piece.getData()))
        .toList();
  }

  private static List<List<Line>> parts(List<Line> lines) {
    Set<Coordinate> ends = new LinkedHashSet<>();
    lines.forEach(line -> ends.addAll(List.of(line.first(), line.last())));
    UnionFind<Coordinate> joined = new UnionFind<>(ends);
    lines.forEach(line -> joined.union(line.first(), line.last()));
    Map<Coordinate, List<Line>> parts = new LinkedHashMap<>();
    for (Line line : lines) {
      parts.computeIfAbsent(joined.find(line.first()), any -> new ArrayList<>()).add(line);
    }
    return List.copyOf(parts.values());
  }

  private static List<Line> walks(List<List<Line>> separate) {
    GeometryFactory factory = new GeometryFactory();
    List<Part> parts =
        separate.stream()
            .map(
                lines ->
                    factory.buildGeometry(
                        lines.stream()
                            .map(line -> factory.createLineString(line.corners))
                            .toList()))
            .map(lines -> new Part(lines, new IndexedFacetDistance(lines)))
            .toList();
    STRtree tree = new STRtree();
    IntStream.range(0, parts.size())
        .forEach(k -> tree.insert(parts.get(k).lines.getEnvelopeInternal(), k));
    Map<List<Integer>, Line> known = new HashMap<>();
    BiFunction<Object, Object, Line> walk =
        (a, b) ->
            known.computeIfAbsent(
                Stream.of((Integer) a, (Integer) b).sorted().toList(),
                pair -> shortest(parts.get(pair.get(0)), parts.get(pair.get(1))));
    ItemDistance gap =
        (a, b) -> {
          if (a.getItem().equals(b.getItem())) {
            return 0;
          }
          Line line = walk.apply(a.getItem(), b.getItem());
          return line.first().distance(line.last());
        };
    Set<Line> walks = new LinkedHashSet<>();
    for (int k = 0; k < parts.size(); k++) {
      Envelope around = parts.get(k).lines.getEnvelopeInternal();
      for (Object other : tree.nearestNeighbour(around, k, gap, 1 + NEIGHBOURS)) {
        if (!other.equals(k)) {
          walks.add(walk.apply(k, other));
        }
      }
    }
    return List.copyOf(walks);
  }

  /** The larger part's index serves, since the other is indexed anew. */
  private static Line shortest(Part one, Part other) {
    return one.lines.getNumGeometries() < other.lines.getNumGeometries()
        ? shortest(other, one)
        : new Line(one.index.nearestPoints(other.lines), true);
  }
}
