package stakeout.designs.internal.shared;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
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

/** The streams of a network, or some stretches of them, as a domain. */
public final class NetworkDomain extends BoundedDomain {
  /** The two Gauss nodes of a panel lie this share of its length from its middle. */
  private static final double GAUSS = 0.5 / Math.sqrt(3);

  /** The error jumps at a confluence, so an edge's own end is taken this share of it short. */
  private static final double SHORT = 1e-7;

  /** A part of an edge, between two shares of its length from the upstream end. */
  public record Stretch(int edge, double from, double to) {}

  private final StreamNetwork network;
  private final List<Stretch> stretches;
  private final ListMultimap<Integer, Stretch> byEdge;
  private final double length;

  public NetworkDomain(StreamNetwork network) {
    this(
        network,
        IntStream.range(0, network.edges().size())
            .mapToObj(edge -> new Stretch(edge, 0, 1))
            .toList());
  }

  public NetworkDomain(StreamNetwork network, List<Stretch> stretches) {
    super(around(network.edges().stream().flatMap(edge -> edge.vertices().stream()).toList()));
    this.network = network;
    this.stretches = stretches;
    this.byEdge = Multimaps.index(stretches, Stretch::edge);
    this.length = stretches.stream().mapToDouble(this::length).sum();
  }

  public StreamNetwork network() {
    return network;
  }

  public List<Stretch> stretches() {
    return stretches;
  }

  public double length(Stretch stretch) {
    return (stretch.to - stretch.from) * network.length(stretch.edge);
  }

  /** Returns the length of all the stretches. */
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
    Position position = network.snap(coordinates);
    double share = share(position);
    if (byEdge.get(position.edge()).stream()
        .anyMatch(own -> own.from - SHORT <= share && share <= own.to + SHORT)) {
      return network.place(position);
    }
    return stretches.stream()
        .flatMap(own -> Stream.of(site(own, 0), site(own, 1 - SHORT)))
        .map(Site::coordinates)
        .min(Comparator.comparingDouble(end -> network.system().distance(end, coordinates)))
        .orElseThrow();
  }

  private double share(Position position) {
    int edge = position.edge();
    return (network.along(edge, 0).aboveOutlet() - position.aboveOutlet()) / network.length(edge);
  }

  @Override
  public boolean contains(Site site) {
    return network.system().distance(site.coordinates(), nearest(site.coordinates()))
        <= 1e-9 * length;
  }

  /** Returns Gauss nodes on panels that end at the confluences and at the kinks. */
  @Override
  public Quadrature quadrature(int nodes, List<Site> kinks) {
    if (2L * stretches.size() > nodes) {
      return evenly(Math.max(1, nodes));
    }
    List<TreeSet<Double>> breaks =
        Stream.generate(TreeSet<Double>::new).limit(network.edges().size()).toList();
    for (Site kink : 4L * kinks.size() > nodes ? List.<Site>of() : kinks) {
      Position position = network.snap(kink.coordinates());
      breaks.get(position.edge()).add(share(position));
    }
    List<Site> sites = new ArrayList<>();
    DoubleStream.Builder weights = DoubleStream.builder();
    for (Stretch own : stretches) {
      int edge = own.edge;
      double from = own.from;
      Stream<Double> inner =
          breaks.get(edge).stream()
              .filter(share -> share > own.from + SHORT && share < own.to - SHORT);
      for (double to : Stream.concat(inner, Stream.of(own.to)).toList()) {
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
    for (Stretch own : stretches) {
      for (; next < length(own); next += spacing) {
        sites.add(site(own, next / length(own)));
      }
      next -= length(own);
    }
    return Quadrature.of(sites);
  }

  /** Returns the ends of edges: first the upstream ones, of the smallest streams. */
  @Override
  public List<Site> rim(int count) {
    int[] smallestFirst =
        Indices.ascending(
            Vectors.of(stretches.size(), k -> network.additive(stretches.get(k).edge)));
    return Stream.concat(
            Arrays.stream(smallestFirst).mapToObj(k -> site(stretches.get(k), 0)),
            Arrays.stream(smallestFirst).mapToObj(k -> site(stretches.get(k), 1 - SHORT)))
        .limit(count)
        .toList();
  }

  /** Returns the place at a share of a stretch's length. */
  public Site site(Stretch stretch, double share) {
    return site(stretch.edge, stretch.from + share * (stretch.to - stretch.from));
  }

  private Site site(int edge, double share) {
    return Site.at(network.place(network.along(edge, share)));
  }

  @Override
  public String toString() {
    return network.toString();
  }
}
