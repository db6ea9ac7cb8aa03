package stakeout.designs.internal.route;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm;
import org.jgrapht.alg.shortestpath.IntVertexDijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.WeightedPseudograph;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LineStringExtracter;
import org.locationtech.jts.index.strtree.STRtree;
import stakeout.core.CoordinateSystem;
import stakeout.core.InputException;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * Ways along roads. One walks from a place to the nearest road, and between the roads' parts. Two
 * places are joined on foot if that is less walking than to go by the road.
 */
public final class Roads implements Ways {

  private static final int MAX_SEGMENTS = 500_000;

  /** How many efforts to junctions are kept. That changes the time alone. */
  private static final int KEPT_EFFORTS = 10_000_000;

  private static final double WORK_A_STRETCH = 350;

  /** The vertices that stand for the two ends of a way while it is sought. */
  private static final int START = 0;

  private static final int END = 1;

  /** A road between two junctions, with the distance along it of each corner. */
  private record Stretch(int from, int to, double[][] corners, double[] along, boolean onFoot) {

    double length() {
      return along[along.length - 1];
    }

    double[] place(double distance) {
      int found = Arrays.binarySearch(along, distance);
      if (found >= 0) {
        return corners[found];
      }
      int next = Math.min(along.length - 1, -found - 1);
      double share = (distance - along[next - 1]) / (along[next] - along[next - 1]);
      return Vectors.of(
          2, axis -> (1 - share) * corners[next - 1][axis] + share * corners[next][axis]);
    }

    /** Returns the corners after one distance, up to another. */
    List<double[]> path(double start, double end) {
      List<double[]> inner =
          IntStream.range(0, along.length)
              .filter(k -> along[k] > Math.min(start, end) && along[k] < Math.max(start, end))
              .mapToObj(k -> corners[k])
              .toList();
      return Stream.concat(
              (start < end ? inner : Lists.reverse(inner)).stream(), Stream.of(place(end)))
          .toList();
    }
  }

  /** An edge: the part of a stretch between two distances along it. */
  private static final class Link extends DefaultWeightedEdge {
    private static final long serialVersionUID = 1L;

    final int stretch;
    final double start;
    final double end;

    Link(int stretch, double start, double end) {
      this.stretch = stretch;
      this.start = start;
      this.end = end;
    }
  }

  private record Segment(int stretch, int corner, LineSegment line) {}

  private final CoordinateSystem system;
  private final double walking;

  /** The length of a step in x over that of one in y, in the middle of the roads. */
  private final double squeeze;

  private final List<Stretch> stretches = new ArrayList<>();
  private final Graph<Integer, Link> graph = new WeightedPseudograph<>(Link.class);
  private final STRtree segments = new STRtree();
  private final Cache<List<Number>, double[]> efforts;

  /** Takes the lines of a geometry, and how many times as dear it is to walk. */
  public Roads(Geometry lines, CoordinateSystem system, double walking) {
    this.system = system;
    this.walking = walking;
    List<?> all = LineStringExtracter.getLines(lines);
    List<LineString> roads =
        all.stream().map(LineString.class::cast).filter(line -> line.getLength() > 0).toList();
    long count = roads.stream().mapToLong(line -> line.getNumPoints() - 1).sum();
    if (count == 0 || count > MAX_SEGMENTS) {
      throw new InputException(
          count == 0
              ? "the roads have no lines; give a file of lines"
              : "the roads have %s segments, and the limit is %s; cut them down to the ground"
                  .formatted(count, MAX_SEGMENTS));
    }
    double middle = lines.getEnvelopeInternal().centre().y;
    this.squeeze = system.unitLength(0, middle) / system.unitLength(1, middle);
    graph.addVertex(START);
    graph.addVertex(END);
    Map<Coordinate, Integer> junctions = new HashMap<>();
    RoadLines.connected(roads.stream().map(this::squeezed).toList())
        .forEach(line -> add(line, junctions));
    segments.build();
    this.efforts =
        CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumSize(KEPT_EFFORTS / graph.vertexSet().size())
            .build();
  }

  private Coordinate[] squeezed(LineString road) {
    return Stream.of(road.getCoordinates())
        .map(at -> new Coordinate(squeeze * at.x, at.y))
        .toArray(Coordinate[]::new);
  }

  private void add(RoadLines.Line line, Map<Coordinate, Integer> junctions) {
    Coordinate[] drawn = line.corners();
    double[][] corners =
        Stream.of(drawn).map(at -> new double[] {at.x / squeeze, at.y}).toArray(double[][]::new);
    double[] along = new double[corners.length];
    for (int k = 1; k < corners.length; k++) {
      along[k] = along[k - 1] + system.distance(corners[k - 1], corners[k]);
      if (!line.onFoot()) {
        segments.insert(
            new Envelope(drawn[k - 1], drawn[k]),
            new Segment(stretches.size(), k - 1, new LineSegment(drawn[k - 1], drawn[k])));
      }
    }
    int from = junctions.computeIfAbsent(line.first(), any -> END + 1 + junctions.size());
    int to = junctions.computeIfAbsent(line.last(), any -> END + 1 + junctions.size());
    graph.addVertex(from);
    graph.addVertex(to);
    stretches.add(new Stretch(from, to, corners, along, line.onFoot()));
    link(from, to, new Link(stretches.size() - 1, 0, along[along.length - 1]));
  }

  private void link(int from, int to, Link link) {
    graph.addEdge(from, to, link);
    graph.setEdgeWeight(
        link, Math.abs(link.end - link.start) * (stretches.get(link.stretch).onFoot ? walking : 1));
  }

  @Override
  public Spot spot(double[] place) {
    Coordinate at = new Coordinate(squeeze * place[0], place[1]);
    Segment nearest =
        (Segment)
            segments.nearestNeighbour(
                new Envelope(at),
                at,
                (a, b) ->
                    ((Segment) (a.getItem() instanceof Segment ? a : b).getItem())
                        .line.distance(at));
    Stretch stretch = stretches.get(nearest.stretch);
    double first = stretch.along[nearest.corner];
    double last = stretch.along[nearest.corner + 1];
    double along = Math.min(last, first + nearest.line.segmentFraction(at) * (last - first));
    return new Spot(place, nearest.stretch, along, system.distance(place, stretch.place(along)));
  }

  @Override
  public ToDoubleFunction<Spot> from(Spot start) {
    double[] toJunction = toJunctions(start);
    return end -> {
      double straight = system.distance(start.place(), end.place());
      if (straight <= start.walk() + end.walk()) {
        return walking * straight;
      }
      Stretch last = stretches.get(end.road());
      double driven =
          Math.min(
              toJunction[last.from] + end.along(),
              toJunction[last.to] + last.length() - end.along());
      double direct = start.road() == end.road() ? Math.abs(end.along() - start.along()) : driven;
      return walking * (start.walk() + end.walk()) + Math.min(driven, direct);
    };
  }

  private synchronized double[] toJunctions(Spot start) {
    List<Number> key = List.of(start.road(), start.along());
    double[] known = efforts.getIfPresent(key);
    if (known == null) {
      attach(START, start);
      ShortestPathAlgorithm.SingleSourcePaths<Integer, Link> paths =
          new IntVertexDijkstraShortestPath<>(graph).getPaths(START);
      known = Vectors.of(graph.vertexSet().size(), paths::getWeight);
      detach(START);
      efforts.put(key, known);
    }
    return known;
  }

  private void attach(int vertex, Spot spot) {
    Stretch stretch = stretches.get(spot.road());
    link(vertex, stretch.from, new Link(spot.road(), spot.along(), 0));
    link(vertex, stretch.to, new Link(spot.road(), spot.along(), stretch.length()));
  }

  private void detach(int vertex) {
    graph.removeAllEdges(List.copyOf(graph.edgesOf(vertex)));
  }

  @Override
  public synchronized Leg between(Spot start, Spot end) {
    double straight = system.distance(start.place(), end.place());
    if (straight <= start.walk() + end.walk()) {
      return new Leg(straight, straight, List.of(start.place(), end.place()));
    }
    attach(START, start);
    attach(END, end);
    if (start.road() == end.road()) {
      link(START, END, new Link(start.road(), start.along(), end.along()));
    }
    GraphPath<Integer, Link> way = IntVertexDijkstraShortestPath.findPathBetween(graph, START, END);
    List<double[]> path =
        new ArrayList<>(List.of(start.place(), stretches.get(start.road()).place(start.along())));
    double walked = start.walk() + end.walk();
    double length = walked;
    List<Integer> vertices = way.getVertexList();
    for (int k = 0; k < way.getLength(); k++) {
      Link link = way.getEdgeList().get(k);
      Stretch stretch = stretches.get(link.stretch);
      boolean forwards = graph.getEdgeSource(link).equals(vertices.get(k));
      path.addAll(
          forwards ? stretch.path(link.start, link.end) : stretch.path(link.end, link.start));
      length += Math.abs(link.end - link.start);
      walked += stretch.onFoot ? Math.abs(link.end - link.start) : 0;
    }
    path.add(end.place());
    detach(START);
    detach(END);
    return new Leg(length, walked, path);
  }

  @Override
  public double work() {
    return WORK_A_STRETCH * stretches.size();
  }
}
