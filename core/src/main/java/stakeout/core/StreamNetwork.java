package stakeout.core;

import java.util.List;
import java.util.OptionalDouble;
import stakeout.core.internal.network.AdditiveFunction;
import stakeout.core.internal.network.Drainage;
import stakeout.core.internal.network.Flow;
import stakeout.core.internal.network.Junctions;
import stakeout.core.internal.shared.geometry.Polyline;
import stakeout.core.internal.shared.geometry.SegmentIndex;

/**
 * Streams that join but never part: one tree, or several separate ones. Each edge is drawn
 * downstream, and any number of edges may meet at a confluence.
 */
public final class StreamNetwork {
  /**
   * One stretch of stream.
   *
   * @param id its name in messages
   * @param vertices its places, from the upstream end to the downstream end
   * @param additive its additive function value, such as the area that it drains
   */
  public record Edge(String id, List<Site> vertices, OptionalDouble additive) {
    /** Copies the vertices. */
    public Edge {
      vertices = List.copyOf(vertices);
    }

    /** Returns the edge through these places, from upstream to downstream. */
    public static Edge of(String id, Site... vertices) {
      return new Edge(id, List.of(vertices), OptionalDouble.empty());
    }

    /** Returns this edge with an additive function value. */
    public Edge withAdditive(double value) {
      return new Edge(id, vertices, OptionalDouble.of(value));
    }
  }

  /**
   * A point on the network.
   *
   * @param edge the index of its edge in {@link #edges()}
   * @param aboveOutlet its distance from the outlet, along the stream
   */
  public record Position(int edge, double aboveOutlet) {}

  private final CoordinateSystem system;
  private final List<Edge> edges;
  private final List<Polyline> lines;
  private final SegmentIndex index;
  private final Drainage drainage;
  private final double[] additive;
  private final List<String> warnings;

  private StreamNetwork(List<Edge> drawn, CoordinateSystem system) {
    Junctions junctions = Junctions.of(drawn, system);
    this.system = system;
    this.edges = junctions.edges();
    this.lines = junctions.lines();
    this.index = junctions.index();
    this.drainage = new Drainage(new Flow(junctions).downstream(), lines);
    this.additive = AdditiveFunction.of(edges, drainage);
    this.warnings = junctions.nearMisses(drainage);
  }

  /**
   * Joins edges where their ends meet, and where one ends on another. If no edge has an additive
   * function value, each takes its Shreve order: the number of sources upstream.
   *
   * @throws InputException naming the edges of a loop or a split, or one drawn against the flow
   */
  public static StreamNetwork of(List<Edge> edges, CoordinateSystem system) {
    return new StreamNetwork(edges, system);
  }

  /** Returns what the coordinates mean. */
  public CoordinateSystem system() {
    return system;
  }

  /** Returns the edges, cut where another ends on them. Longitudes run on across 180. */
  public List<Edge> edges() {
    return edges;
  }

  /** Returns what a user should be told, such as a gap that leaves two networks apart. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the length of an edge. */
  public double length(int edge) {
    return lines.get(edge).length();
  }

  /** Returns the additive function value of an edge. */
  public double additive(int edge) {
    return additive[edge];
  }

  /** Returns the position at a share of an edge's length below its upstream end. */
  public Position along(int edge, double share) {
    return new Position(edge, drainage.foot(edge) + (1 - share) * length(edge));
  }

  /** Returns the nearest position to a place. A confluence belongs to the edge that leaves it. */
  public Position snap(double... place) {
    SegmentIndex.Hit hit = index.nearest(place);
    double toFoot = length(hit.line()) - hit.distance();
    int below = drainage.below(hit.line());
    return toFoot <= 0 && below >= 0
        ? along(below, 0)
        : new Position(hit.line(), drainage.foot(hit.line()) + toFoot);
  }

  /** Returns the coordinates of a position. */
  public double[] place(Position position) {
    return lines.get(position.edge).place(drainage.head(position.edge) - position.aboveOutlet);
  }

  /**
   * Returns how far above the outlet the water from two positions meets, or negative infinity if
   * they are on separate networks. Where one flows past the other, that is the lower position.
   */
  public double junction(Position a, Position b) {
    int common = drainage.common(a.edge, b.edge);
    if (common < 0) {
      return Double.NEGATIVE_INFINITY;
    }
    return common == a.edge || common == b.edge
        ? Math.min(a.aboveOutlet, b.aboveOutlet)
        : drainage.head(common);
  }

  /** Tells whether the water from one position flows past the other. */
  public boolean areFlowConnected(Position a, Position b) {
    int common = drainage.common(a.edge, b.edge);
    return common == a.edge || common == b.edge;
  }

  /** Returns the distance along the streams, which is infinite between separate networks. */
  public double distance(Position a, Position b) {
    double junction = junction(a, b);
    return (a.aboveOutlet - junction) + (b.aboveOutlet - junction);
  }

  @Override
  public String toString() {
    return "a stream network of " + edges.size() + " edges";
  }
}
