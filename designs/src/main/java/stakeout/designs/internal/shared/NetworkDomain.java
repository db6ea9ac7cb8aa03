package stakeout.designs.internal.shared;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Quadrature;
import stakeout.core.Site;
import stakeout.core.StreamNetwork;
import stakeout.core.StreamNetwork.Position;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.domain.BoundedDomain;

/** The streams of a network as a domain. */
public final class NetworkDomain extends BoundedDomain {
  /** The two Gauss nodes of a panel lie this share of its length from its middle. */
  private static final double GAUSS = 0.5 / Math.sqrt(3);

  /** The error jumps at a confluence, so an edge's own end is taken this share of it short. */
  private static final double SHORT = 1e-7;

  private final StreamNetwork network;
  private final int edges;
  private final double length;

  public NetworkDomain(StreamNetwork network) {
    super(around(network.edges().stream().flatMap(edge -> edge.vertices().stream()).toList()));
    this.network = network;
    this.edges = network.edges().size();
    this.length = IntStream.range(0, edges).mapToDouble(network::length).sum();
  }

  public StreamNetwork network() {
    return network;
  }

  /** Returns the length of all the streams. */
  public double length() {
    return length;
  }

  @Override
  public double unitLength(int axis) {
    return network.system().unitLength(axis, (lower(1) + upper(1)) / 2);
  }

  @Override
  public boolean allowsFreeMoves() {
    return false;
  }

  @Override
  public double[] nearest(double[] coordinates) {
    return network.place(network.snap(coordinates));
  }

  @Override
  public boolean contains(Site site) {
    return network.system().distance(site.coordinates(), nearest(site.coordinates()))
        <= 1e-9 * length;
  }

  /** Returns Gauss nodes on panels that end at the confluences and at the kinks. */
  @Override
  public Quadrature quadrature(int nodes, List<Site> kinks) {
    if (2L * edges > nodes) {
      return evenly(Math.max(1, nodes));
    }
    List<TreeSet<Double>> breaks =
        Stream.generate(() -> new TreeSet<>(List.of(0.0, 1.0))).limit(edges).toList();
    for (Site kink : 4L * kinks.size() > nodes ? List.<Site>of() : kinks) {
      Position position = network.snap(kink.coordinates());
      int edge = position.edge();
      double share =
          (network.along(edge, 0).aboveOutlet() - position.aboveOutlet()) / network.length(edge);
      if (share > SHORT && share < 1 - SHORT) {
        breaks.get(edge).add(share);
      }
    }
    List<Site> sites = new ArrayList<>();
    DoubleStream.Builder weights = DoubleStream.builder();
    for (int edge = 0; edge < edges; edge++) {
      double from = 0;
      for (double to : breaks.get(edge).tailSet(0.0, false)) {
        double stretch = (to - from) * network.length(edge);
        long panels = Math.max(1, Math.round(stretch / length * nodes / 2));
        for (long panel = 0; panel < panels; panel++) {
          for (double offset : new double[] {0.5 - GAUSS, 0.5 + GAUSS}) {
            sites.add(site(edge, from + (to - from) * (panel + offset) / panels));
            weights.add(stretch / panels);
          }
        }
        from = to;
      }
    }
    return Quadrature.of(sites, weights.build().toArray());
  }

  /** Spaces nodes equally along the edges laid end to end, for more edges than nodes. */
  private Quadrature evenly(int nodes) {
    List<Site> sites = new ArrayList<>();
    double spacing = length / nodes;
    double next = spacing / 2;
    for (int edge = 0; edge < edges; edge++) {
      for (; next < network.length(edge); next += spacing) {
        sites.add(site(edge, next / network.length(edge)));
      }
      next -= network.length(edge);
    }
    return Quadrature.of(sites);
  }

  /** Returns the ends of edges: first the upstream ones, of the smallest streams. */
  @Override
  public List<Site> rim(int count) {
    int[] smallestFirst = Indices.ascending(Vectors.of(edges, network::additive));
    return Stream.concat(
            Arrays.stream(smallestFirst).mapToObj(edge -> site(edge, 0)),
            Arrays.stream(smallestFirst).mapToObj(edge -> site(edge, 1 - SHORT)))
        .limit(count)
        .toList();
  }

  private Site site(int edge, double share) {
    return Site.at(network.place(network.along(edge, share)));
  }

  @Override
  public String toString() {
    return network.toString();
  }
}
