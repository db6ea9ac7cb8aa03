package stakeout.designs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.core.CoordinateSystem;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.geometry.Globe;
import stakeout.core.internal.shared.geometry.Polyline;
import stakeout.core.internal.shared.geometry.SegmentIndex;

/**
 * A single stream on a map. Designs and kernels see it as an interval of distance along the stream;
 * the river turns those distances into places, and places into distances.
 */
public final class River {
  private final Polyline line;
  private final CoordinateSystem system;
  private final SegmentIndex index;

  private River(Polyline line, CoordinateSystem system) {
    if (!(line.length() > 0)) {
      throw new InputException("the river has no length; give at least two different places");
    }
    this.line = line;
    this.system = system;
    this.index = new SegmentIndex(List.of(line), system);
  }

  /**
   * Returns the river through places in order. Distance runs from 0 at the first, in straight steps
   * on a plane and in great-circle kilometres on the globe.
   */
  public static River through(List<Site> places, CoordinateSystem system) {
    return new River(Polyline.measured(vertices(places, system), system), system);
  }

  /** Returns the river through places whose distances along it are known, in any order. */
  public static River through(List<Site> places, double[] distances, CoordinateSystem system) {
    if (places.size() != distances.length) {
      throw new InputException(
          "a river has %s places and %s distances; give one for each place"
              .formatted(places.size(), distances.length));
    }
    List<Integer> order =
        IntStream.range(0, distances.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> Checks.finite("a distance", distances[i])))
            .toList();
    return new River(
        new Polyline(
            vertices(order.stream().map(places::get).toList(), system),
            order.stream().mapToDouble(i -> distances[i] + 0.0).toArray()),
        system);
  }

  private static double[][] vertices(List<Site> places, CoordinateSystem system) {
    if (places.size() < 2 || places.stream().anyMatch(place -> place.dimension() != 2)) {
      throw new InputException("a river needs two or more places, each with two coordinates");
    }
    double[][] vertices = places.stream().map(Site::coordinates).toArray(double[][]::new);
    for (int i = 0; system == CoordinateSystem.LON_LAT && i < vertices.length; i++) {
      Globe.check("the river", vertices[i][0], vertices[i][1]);
      vertices[i][0] = Globe.near(vertices[i][0], vertices[Math.max(0, i - 1)][0]);
    }
    return vertices;
  }

  /** Returns the interval of distances along the river. */
  public Domain domain() {
    return Domain.interval(line.distances()[0], line.distances()[line.distances().length - 1]);
  }

  /** Returns what the coordinates of the places mean. */
  public CoordinateSystem system() {
    return system;
  }

  /** Returns the places that the river runs through, in order. Longitudes run on across 180. */
  public List<Site> course() {
    return Arrays.stream(line.vertices()).map(Site::at).toList();
  }

  /** Returns the distance along the river of each place of its {@link #course()}. */
  public double[] distances() {
    return line.distances().clone();
  }

  /** Returns the coordinates on the map at a distance along the river. */
  public double[] place(double distance) {
    return line.place(distance);
  }

  /** Returns the distance along the river of its nearest point to a place on the map. */
  public double distance(double... place) {
    return index.nearest(place).distance();
  }

  /**
   * Returns the indices in the {@link #course()} of places that seem out of order: the river steps
   * back to visit them, and they would fit at under half that detour elsewhere.
   */
  public List<Integer> backSteps() {
    double[][] places = line.vertices();
    int last = places.length - 1;
    List<Integer> found = new ArrayList<>();
    for (int i = 0; i <= last; i++) {
      int own = i;
      double[] place = places[i];
      double here =
          i == 0 || i == last
              ? system.distance(place, places[i == 0 ? 1 : last - 1])
              : detour(places[i - 1], place, places[i + 1]);
      double elsewhere =
          index
              .nearest(place, (river, segment) -> segment != own && segment != own - 1)
              .map(hit -> detour(places[hit.segment()], place, places[hit.segment() + 1]))
              .orElse(Double.POSITIVE_INFINITY);
      if (elsewhere < here / 2 && here > 1e-6 * index.extent()) {
        found.add(i);
      }
    }
    return found;
  }

  private double detour(double[] from, double[] via, double[] to) {
    return system.distance(from, via) + system.distance(via, to) - system.distance(from, to);
  }
}
