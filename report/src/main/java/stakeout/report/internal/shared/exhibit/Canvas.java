package stakeout.report.internal.shared.exhibit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.core.StreamNetwork;
import stakeout.report.internal.svg.Range;
import stakeout.report.internal.svg.Shading;
import stakeout.report.internal.svg.Trace;

/**
 * Where a map needs values, and how it spreads them.
 *
 * @param probes the sites at which values are needed
 * @param inside how many of them lie in the domain. The rest come last, and only colour its rim
 * @param shading turns one value for each probe into what is painted; a curve has none
 */
public record Canvas(List<Site> probes, int inside, Optional<Function<double[], Shading>> shading) {
  private static final int RIVER_PIECES = 600;
  private static final int MOST_OWN_CELLS = 60_000;

  /** How many probes a map gets unless they are costly. */
  public static final int USUAL_PROBES = 14_000;

  static Canvas painted(List<Site> probes, Function<double[], Shading> shading) {
    return new Canvas(probes, probes.size(), Optional.of(shading));
  }

  /** Returns a canvas for curves, at no more than so many of these sites of a line. */
  public static Canvas line(List<Site> sites, int most) {
    return line(Thinning.of(sites, most).stream());
  }

  private static Canvas line(Stream<Site> sites) {
    List<Site> probes =
        sites.distinct().sorted(Comparator.comparingDouble(site -> site.coordinate(0))).toList();
    return new Canvas(probes, probes.size(), Optional.empty());
  }

  /** Returns a canvas for curves, at equal steps along a line and at some more of its sites. */
  public static Canvas line(Geography geography, int probes, Stream<Site> more) {
    Range line = geography.range(0);
    Stream<Site> even =
        IntStream.range(0, probes).mapToObj(i -> Site.at(line.at(i / (probes - 1.0))));
    return line(Stream.concat(even, more.filter(site -> line.contains(site.coordinate(0)))));
  }

  /** Returns this canvas of a line with a dot on a river's map for each probe. */
  public Canvas along(Geography.River river) {
    return dots(
        probes,
        probes.stream().map(site -> Site.at(river.place().apply(site.coordinate(0)))).toList());
  }

  private static Canvas dots(List<Site> probes, List<Site> places) {
    Trace at = trace(places);
    return painted(probes, values -> new Shading.Dots(at.x(), at.y(), values));
  }

  /** Returns a canvas of about this many probes over a domain with two or more axes. */
  public static Canvas over(Geography geography, int probes) {
    Domain domain = geography.domain();
    if (domain.isFinite()) {
      return points(domain.quadrature(probes, List.of()).nodes(), probes);
    }
    return geography.network().isPresent()
        ? network(geography.network().get(), Math.min(probes, 2500))
        : surface(geography, probes);
  }

  /** Returns cells if the points lie on a regular grid, and dots otherwise. */
  public static Canvas points(List<Site> points, int most) {
    int cells = points.size() <= MOST_OWN_CELLS && most >= USUAL_PROBES ? MOST_OWN_CELLS : most;
    List<Site> shown = Thinning.of(points, most);
    return Lattice.of(points)
        .map(lattice -> lattice.canvas(points, cells))
        .orElseGet(() -> dots(shown, shown));
  }

  /** Returns a grid over the first two axes, through the middle of any others. */
  private static Canvas surface(Geography geography, int probes) {
    Domain domain = geography.domain();
    Range x = geography.range(0);
    Range y = geography.range(1);
    double aspect = y.length() * domain.unitLength(1) / (x.length() * domain.unitLength(0));
    aspect = aspect > 25 || aspect < 0.04 ? 1 : aspect;
    // With a multiple of 12 steps, the sites of small regular designs fall on nodes.
    int columns = 12 * (int) Math.ceil(Math.sqrt(probes / aspect) / 12) + 1;
    int rows = 12 * (int) Math.ceil(Math.sqrt(probes * aspect) / 12) + 1;
    Predicate<Site> wanted = geography.near(x.length() / (columns - 1), y.length() / (rows - 1));
    List<Site> sites = new ArrayList<>();
    Map<Integer, Site> rim = new LinkedHashMap<>();
    int[] probeOf = new int[columns * rows];
    for (int node = 0; node < probeOf.length; node++) {
      int row = node / columns;
      double[] place = geography.middle();
      place[0] = x.at((node % columns) / (columns - 1.0));
      place[1] = y.at(row / (rows - 1.0));
      Site site = Site.at(place);
      probeOf[node] = -1;
      if (wanted.test(site) && domain.contains(site)) {
        probeOf[node] = sites.size();
        sites.add(site);
      } else if (wanted.test(site)) {
        // A node just outside only colours the rim, and must not stretch the scale.
        rim.put(node, justInside(domain, place));
      }
    }
    // A ribbon narrower than the grid is nearly all rim.
    int inside = sites.size() < rim.size() / 2 ? sites.size() + rim.size() : sites.size();
    rim.forEach(
        (node, site) -> {
          probeOf[node] = sites.size();
          sites.add(site);
        });
    return new Canvas(
        sites,
        inside,
        Optional.of(values -> new Shading.Surface(x, y, columns, spread(values, probeOf))));
  }

  /** A hull's corners are stations, where the error falls to nothing; a step inward avoids them. */
  private static Site justInside(Domain domain, double[] place) {
    double[] rim = domain.nearest(place);
    Site inner =
        Site.at(
            IntStream.range(0, rim.length)
                .mapToDouble(i -> rim[i] + 0.01 * (rim[i] - place[i]))
                .toArray());
    return domain.contains(inner) ? inner : Site.at(rim);
  }

  private static Canvas network(StreamNetwork network, int probes) {
    double length = IntStream.range(0, network.edges().size()).mapToDouble(network::length).sum();
    List<Site> sites = new ArrayList<>();
    List<Trace> pieces = new ArrayList<>();
    int[] edges = Thinning.indices(network.edges().size(), 8 * probes);
    for (int edge : edges) {
      int count = (int) Math.ceil(probes * network.length(edge) / length);
      DoubleFunction<double[]> place = share -> network.place(network.along(edge, share));
      for (int piece = 0; piece < count; piece++) {
        sites.add(Site.at(place.apply((piece + 0.5) / count)));
        pieces.add(piece(place, piece, count));
      }
    }
    return painted(sites, values -> new Shading.Reaches(pieces, values));
  }

  /** Returns short pieces of the stretch of a river that a domain covers. */
  public static Canvas river(Geography.River river, Domain domain) {
    Range stretch = new Range(domain.lower(0), domain.upper(0));
    List<Site> sites = new ArrayList<>();
    List<Trace> pieces = new ArrayList<>();
    for (int piece = 0; piece < RIVER_PIECES; piece++) {
      sites.add(Site.at(stretch.at((piece + 0.5) / RIVER_PIECES)));
      pieces.add(piece(share -> river.place().apply(stretch.at(share)), piece, RIVER_PIECES));
    }
    return painted(sites, values -> new Shading.Reaches(pieces, values));
  }

  private static Trace piece(DoubleFunction<double[]> place, int piece, int count) {
    return trace(
        DoubleStream.of(0, 0.5, 1)
            .mapToObj(share -> Site.at(place.apply((piece + share) / count)))
            .toList());
  }

  /** Returns the line through some places. */
  public static Trace trace(List<Site> vertices) {
    return new Trace(coordinates(vertices, 0), coordinates(vertices, 1));
  }

  public static double[] coordinates(List<Site> sites, int axis) {
    return sites.stream().mapToDouble(site -> site.coordinate(axis)).toArray();
  }

  /** Returns the value of each index, and NaN for −1. */
  public static double[] spread(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> i < 0 ? Double.NaN : values[i]).toArray();
  }
}
