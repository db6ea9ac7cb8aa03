package stakeout.study.internal.ground;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.CoordinateSystem;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.geodata.internal.shared.table.Coordinates;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.Finding;

/**
 * Finds a region that holds none of the stations, as happens when a file's axes or system are
 * wrong.
 */
final class MissedRegion {
  private static final int SAMPLE = 500;

  /** The share of the stations' width beyond which a region is far from them. */
  private static final double FAR = 0.25;

  private MissedRegion() {}

  /**
   * Refuses stations that would be in the region with their axes swapped, and reports a region that
   * is far from them all.
   */
  static Optional<Finding> check(Table table, Domain region, Ground ground) {
    double[][] places =
        ground
            .map()
            .map(frame -> frame.places(table))
            .orElseGet(() -> Places.of(table, Coordinates.PLANAR, 2))
            .points();
    CoordinateSystem system = ground.system();
    List<Site> stations = Stream.of(places).map(ground::site).toList();
    if (stations.stream().anyMatch(station -> holds(region, station))) {
      return Optional.empty();
    }
    List<double[]> sample =
        IntStream.iterate(0, i -> i < places.length, i -> i + 1 + places.length / SAMPLE)
            .mapToObj(i -> places[i])
            .toList();
    double gap =
        sample.stream()
            .map(ground::site)
            .mapToDouble(
                station ->
                    system.distance(station.coordinates(), region.nearest(station.coordinates())))
            .min()
            .orElseThrow();
    if (gap <= FAR * MapFrame.diagonal(stations, system)) {
      return Optional.empty();
    }
    long swapped =
        sample.stream()
            .filter(
                place ->
                    (system == CoordinateSystem.PLANAR || Math.abs(place[0]) <= 90)
                        && holds(region, ground.site(new double[] {place[1], place[0]})))
            .count();
    if (2 * swapped > sample.size() && sample.size() > 2) {
      throw new InputException(
          "%s: no station is in the region, and %s would be with the axes swapped; swap the names of the coordinates' columns, or the axes of the region"
              .formatted(table.source(), swapped == sample.size() ? "all" : "most"));
    }
    return Optional.of(
        Finding.ofFile(
            Finding.Kind.REGION,
            "%s: no station is in the region, which is %s%s from the nearest, so the stations say little about it; check that the files are the right ones, and state a table's coordinate system with --crs"
                .formatted(
                    table.source(),
                    Checks.rough(gap),
                    system == CoordinateSystem.LON_LAT ? " km" : "")));
  }

  /** Listed targets stand for the box around them. */
  static boolean holds(Domain region, Site site) {
    return IntStream.range(0, 2)
            .allMatch(
                axis ->
                    site.coordinate(axis) >= region.lower(axis)
                        && site.coordinate(axis) <= region.upper(axis))
        && (region.isFinite() || region.contains(site));
  }
}
