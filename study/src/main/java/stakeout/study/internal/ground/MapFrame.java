package stakeout.study.internal.ground;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import stakeout.core.CoordinateSystem;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Site;
import stakeout.core.internal.geometry.Globe;
import stakeout.geodata.internal.table.Coordinates;
import stakeout.geodata.internal.table.Places;
import stakeout.geodata.internal.table.Table;
import stakeout.kernels.StationaryKernel;

/**
 * The two coordinates of a map. On the globe, a site's longitude runs on from the centre without a
 * break at 180, and is wrapped again for the user.
 *
 * @param eastOnly whether the user writes longitudes from 0 to 360
 */
record MapFrame(CoordinateSystem system, double longitude, double latitude, boolean eastOnly) {
  static final MapFrame PLANAR = new MapFrame(CoordinateSystem.PLANAR, 0, 0, false);

  /** Returns the frame around some places as the user wrote them. */
  static MapFrame around(double[][] places, CoordinateSystem system) {
    if (system == CoordinateSystem.PLANAR) {
      return PLANAR;
    }
    DoubleSummaryStatistics latitudes =
        Stream.of(places).mapToDouble(p -> p[1]).summaryStatistics();
    double[] longitudes = Stream.of(places).mapToDouble(place -> place[0]).toArray();
    return new MapFrame(
        system,
        Globe.centre(longitudes),
        (latitudes.getMin() + latitudes.getMax()) / 2,
        Arrays.stream(longitudes).anyMatch(value -> value > 180)
            && Arrays.stream(longitudes).allMatch(value -> value >= 0));
  }

  /** Returns this frame with the longitudes of a domain that has unwrapped them in its own way. */
  MapFrame centredOn(Domain domain) {
    return new MapFrame(system, (domain.lower(0) + domain.upper(0)) / 2, latitude, eastOnly);
  }

  boolean isGlobe() {
    return system == CoordinateSystem.LON_LAT;
  }

  Site site(double[] written) {
    if (written.length != 2) {
      throw new InputException(
          "the point %s has %s coordinates, but a place on this map has 2; make them agree"
              .formatted(Site.at(written), written.length));
    }
    if (!isGlobe()) {
      return Site.at(written);
    }
    Globe.check("the point " + Site.at(written), written[0], written[1]);
    return Site.at(Globe.near(written[0], longitude), written[1]);
  }

  double[] written(double[] place) {
    double from = eastOnly ? 0 : -180;
    boolean wraps = isGlobe() && (place[0] < from || place[0] > from + 360);
    return wraps ? new double[] {Globe.near(place[0], from + 180), place[1]} : place;
  }

  /** Finds a table's places, which must be of this frame's kind. */
  Places places(Table table) {
    Places places = Places.of(table, isGlobe() ? Coordinates.LONLAT : Coordinates.PLANAR, 2);
    if (places.lonLat() != isGlobe()) {
      throw new InputException(
          "%s is in %s, but the domain is in %s; use files of one kind, name other columns with --x and --y, or set --coordinates"
              .formatted(table.source(), kind(places.lonLat()), kind(isGlobe())));
    }
    return places;
  }

  static String kind(boolean lonLat) {
    return lonLat ? "longitude and latitude" : "planar coordinates";
  }

  List<String> axisNames() {
    return isGlobe() ? List.of("lon", "lat") : List.of("x", "y");
  }

  Optional<String> unit() {
    return isGlobe() ? Optional.of("km") : Optional.empty();
  }

  /** Returns a kernel that measures the chord, on the globe. */
  Kernel adapt(Kernel kernel) {
    return isGlobe() && kernel instanceof StationaryKernel stationary
        ? stationary.onGlobe(longitude, latitude)
        : kernel;
  }

  List<String> notes() {
    return isGlobe()
        ? List.of("Places are longitude and latitude, so distances and ranges are in km.")
        : List.of();
  }
}
