package stakeout.report.internal.shared.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.core.StreamNetwork;
import stakeout.report.internal.shared.plot.Range;
import stakeout.report.internal.shared.plot.Shading;
import stakeout.report.internal.shared.plot.Trace;

/**
 * Where a map needs values, and how it spreads them.
 *
 * @param probes the sites at which values are needed
 * @param shading turns one value for each probe into what is painted
 */
public record Canvas(List<Site> probes, Function<double[], Shading> shading) {
  private static final int RIVER_PIECES = 600;
  private static final int MOST_OWN_CELLS = 60_000;

  /** How many probes a map gets unless they are costly. */
  public static final int USUAL_PROBES = 14_000;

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
    Optional<Canvas> cells =
        Lattice.of(points)
            .map(
                lattice ->
                    lattice.canvas(
                        points,
                        points.size() <= MOST_OWN_CELLS && most >= USUAL_PROBES
                            ? MOST_OWN_CELLS
                            : most));
    if (cells.isPresent()) {
      return cells.get();
    }
    List<Site> shown = Thinning.of(points, most);
    double[] x = coordinates(shown, 0);
    double[] y = coordinates(shown, 1);
    return new Canvas(shown, values -> new Shading.Dots(x, y, values));
  }

  /** Returns a grid over the first two axes, through the middle of any others. */
  private static Canvas surface(Geography geography, int probes) {
    Domain domain = geography.domain();
    Range x = new Range(domain.lower(0), domain.upper(0));
    Range y = new Range(domain.lower(1), domain.upper(1));
    double aspect = y.length() * domain.unitLength(1) / (x.length() * domain.unitLength(0));
    aspect = aspect > 25 || aspect < 0.04 ? 1 : aspect;
    // With a multiple of 12 steps, the sites of small regular designs fall on nodes.
    int columns = 12 * (int) Math.ceil(Math.sqrt(probes / aspect) / 12) + 1;
    int rows = 12 * (int) Math.ceil(Math.sqrt(probes * aspect) / 12) + 1;
    Predicate<Site> wanted =
        geography.region().isPresent()
            ? Backdrop.near(
                geography.region().get(), x.length() / (columns - 1), y.length() / (rows - 1))
            : site -> true;
    List<Site> sites = new ArrayList<>();
    int[] probeOf = new int[columns * rows];
    for (int node = 0; node < probeOf.length; node++) {
      int row = node / columns;
      double[] place = middle(domain);
      place[0] = x.at((node % columns) / (columns - 1.0));
      place[1] = y.at(row / (rows - 1.0));
      Site site = Site.at(place);
      probeOf[node] = wanted.test(site) ? sites.size() : -1;
      if (probeOf[node] >= 0) {
        // A node just outside only colours the rim, and must not stretch the scale.
        sites.add(domain.contains(site) ? site : justInside(domain, place));
      }
    }
    return new Canvas(sites, values -> new Shading.Surface(x, y, columns, spread(values, probeOf)));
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
    return new Canvas(sites, values -> new Shading.Reaches(pieces, values));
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
    return new Canvas(sites, values -> new Shading.Reaches(pieces, values));
  }

  /** Returns dots at some sites of a river. */
  public static Canvas along(Geography.River river, List<Site> sites) {
    List<Site> places =
        sites.stream().map(site -> Site.at(river.place().apply(site.coordinate(0)))).toList();
    double[] x = coordinates(places, 0);
    double[] y = coordinates(places, 1);
    return new Canvas(sites, values -> new Shading.Dots(x, y, values));
  }

  private static Trace piece(DoubleFunction<double[]> place, int piece, int count) {
    return Backdrop.line(
        DoubleStream.of(0, 0.5, 1)
            .mapToObj(share -> Site.at(place.apply((piece + share) / count)))
            .toList());
  }

  public static double[] middle(Domain domain) {
    return IntStream.range(0, domain.dimension())
        .mapToDouble(axis -> (domain.lower(axis) + domain.upper(axis)) / 2)
        .toArray();
  }

  static double[] coordinates(List<Site> sites, int axis) {
    return sites.stream().mapToDouble(site -> site.coordinate(axis)).toArray();
  }

  /** Returns the value of each index, and NaN for −1. */
  static double[] spread(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> i < 0 ? Double.NaN : values[i]).toArray();
  }
}
