package stakeout.core.internal.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import stakeout.core.CoordinateSystem;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.StreamNetwork.Edge;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.geometry.Globe;
import stakeout.core.internal.shared.geometry.Polyline;
import stakeout.core.internal.shared.geometry.SegmentIndex;

/** The edges of a network as lines, and the numbered nodes at which their ends meet. */
public final class Junctions {
  private static final int MAX_EDGES = 1_000_000;

  /** Ends within this share of the network's extent are one node: files round their numbers. */
  private static final double SAME_PLACE = 2e-6;

  /** An outlet within this share of a typical edge from another network is probably a gap. */
  private static final double NEAR_MISS = 0.05;

  private record Cell(long x, long y) {}

  private final CoordinateSystem system;
  private final List<Edge> edges;
  private final List<Polyline> lines;
  private final SegmentIndex index;
  private final double typicalLength;
  private final double tolerance;
  private final List<double[]> nodes = new ArrayList<>();
  private final int[] starts;
  private final int[] ends;

  private Junctions(List<Edge> edges, CoordinateSystem system) {
    this.system = system;
    this.edges = List.copyOf(edges);
    this.lines =
        edges.stream()
            .map(edge -> edge.vertices().stream().map(Site::coordinates).toArray(double[][]::new))
            .map(vertices -> Polyline.measured(vertices, system))
            .toList();
    this.index = new SegmentIndex(lines, system);
    this.typicalLength = lines.stream().mapToDouble(Polyline::length).average().orElseThrow();
    if (!(typicalLength > 0) || !Double.isFinite(typicalLength)) {
      throw new InputException("the network's edges have no length; check their coordinates");
    }
    this.tolerance = Math.min(SAME_PLACE * index.extent(), 1e-3 * typicalLength);
    Map<Cell, Integer> cells = new HashMap<>();
    this.starts = lines.stream().mapToInt(line -> node(line.first(), cells)).toArray();
    this.ends = lines.stream().mapToInt(line -> node(line.last(), cells)).toArray();
  }

  public static Junctions of(List<Edge> drawn, CoordinateSystem system) {
    Checks.between("the number of edges in a network", drawn.size(), 1, MAX_EDGES);
    for (Edge edge : drawn) {
      if (edge.vertices().size() < 2
          || edge.vertices().stream().anyMatch(vertex -> vertex.dimension() != 2)) {
        throw new InputException(
            "the edge " + edge.id() + " is no line; give it two or more places of two coordinates");
      }
    }
    Junctions first =
        new Junctions(system == CoordinateSystem.PLANAR ? drawn : unwrap(drawn), system);
    List<Edge> mended = first.mended();
    return mended.equals(first.edges) ? first : new Junctions(mended, system);
  }

  private static List<Edge> unwrap(List<Edge> edges) {
    for (Edge edge : edges) {
      edge.vertices()
          .forEach(v -> Globe.check("the edge " + edge.id(), v.coordinate(0), v.coordinate(1)));
    }
    double centre =
        Globe.centre(
            edges.stream()
                .flatMap(edge -> edge.vertices().stream())
                .mapToDouble(vertex -> vertex.coordinate(0))
                .toArray());
    return edges.stream()
        .map(
            edge ->
                new Edge(
                    edge.id(),
                    edge.vertices().stream()
                        .map(v -> Site.at(Globe.near(v.coordinate(0), centre), v.coordinate(1)))
                        .toList(),
                    edge.additive()))
        .toList();
  }

  private int node(double[] place, Map<Cell, Integer> cells) {
    double size = tolerance / system.unitLength(1, 0);
    long x = (long) Math.floor((place[0] - index.lower(0)) / size);
    long y = (long) Math.floor((place[1] - index.lower(1)) / size);
    for (int k = 0; k < 9; k++) {
      Integer known = cells.get(new Cell(x + (k + 1) % 3 - 1, y + (k / 3 + 1) % 3 - 1));
      if (known != null) {
        return known;
      }
    }
    cells.put(new Cell(x, y), nodes.size());
    nodes.add(place);
    return nodes.size() - 1;
  }

  /** Drops edges that are mere points, and cuts those on which another starts or ends. */
  private List<Edge> mended() {
    Map<Integer, NavigableMap<Double, Site>> cuts = new HashMap<>();
    for (int n = 0; n < nodes.size(); n++) {
      int node = n;
      double[] place = nodes.get(node);
      index
          .nearest(place, (line, segment) -> starts[line] != node && ends[line] != node)
          .filter(hit -> system.distance(place, hit.place()) <= tolerance)
          .ifPresent(
              hit ->
                  cuts.computeIfAbsent(hit.line(), line -> new TreeMap<>())
                      .put(hit.distance(), Site.at(place)));
    }
    List<Edge> mended = new ArrayList<>();
    for (int edge = 0; edge < edges.size(); edge++) {
      if (starts[edge] != ends[edge] || lines.get(edge).length() > 6 * tolerance) {
        mended.addAll(cut(edge, cuts.getOrDefault(edge, new TreeMap<>())));
      }
    }
    return mended;
  }

  private List<Edge> cut(int number, NavigableMap<Double, Site> cuts) {
    Edge edge = edges.get(number);
    List<Edge> pieces = new ArrayList<>();
    List<Site> piece = new ArrayList<>(edge.vertices().subList(0, 1));
    for (int i = 1; i < edge.vertices().size(); i++) {
      while (!cuts.isEmpty() && cuts.firstKey() < lines.get(number).distances()[i]) {
        Site joint = cuts.pollFirstEntry().getValue();
        piece.add(joint);
        pieces.add(new Edge(edge.id(), piece, edge.additive()));
        piece = new ArrayList<>(List.of(joint));
      }
      piece.add(edge.vertices().get(i));
    }
    pieces.add(new Edge(edge.id(), piece, edge.additive()));
    return pieces;
  }

  /** Names the outlets that stop just short of another network. */
  public List<String> nearMisses(Drainage drainage) {
    List<String> gaps = new ArrayList<>();
    for (int edge = 0; edge < edges.size(); edge++) {
      if (drainage.below(edge) < 0) {
        int outlet = edge;
        double[] place = lines.get(outlet).last();
        index
            .nearest(place, (line, segment) -> drainage.common(line, outlet) < 0)
            .filter(hit -> system.distance(place, hit.place()) < NEAR_MISS * typicalLength)
            .ifPresent(
                hit ->
                    gaps.add(
                        "edge "
                            + id(outlet)
                            + " ends "
                            + Checks.rough(system.distance(place, hit.place()))
                            + (system == CoordinateSystem.LON_LAT ? " km" : "")
                            + " short of edge "
                            + id(hit.line())));
      }
    }
    return gaps.isEmpty()
        ? List.of()
        : List.of(
            "the network has gaps, so its parts count as separate networks: "
                + Checks.abbreviate(gaps)
                + "; if the streams join, make the ends meet");
  }

  public List<Edge> edges() {
    return edges;
  }

  public List<Polyline> lines() {
    return lines;
  }

  public SegmentIndex index() {
    return index;
  }

  String id(int edge) {
    return edges.get(edge).id();
  }

  int nodeCount() {
    return nodes.size();
  }

  Site place(int node) {
    return Site.at(nodes.get(node));
  }

  int start(int edge) {
    return starts[edge];
  }

  int end(int edge) {
    return ends[edge];
  }
}
