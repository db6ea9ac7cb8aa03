package stakeout.study.internal.ground;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import stakeout.core.CoordinateSystem;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Site;
import stakeout.core.internal.shared.geometry.Globe;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.crs.Reprojection;
import stakeout.geodata.internal.shared.table.Coordinates;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.kernels.StationaryKernel;
import stakeout.study.internal.Blame;
import stakeout.study.internal.Run;

/**
 * The two coordinates of a map. On the globe, a site's longitude runs on from the centre without a
 * break at 180, and is wrapped again for the user.
 *
 * @param longitude with the latitude, the middle of the map; x and y on a plane
 * @param eastOnly whether the user writes longitudes from 0 to 360
 * @param crs the coordinate system, where it is known
 */
record MapFrame(
    CoordinateSystem system,
    double longitude,
    double latitude,
    boolean eastOnly,
    Optional<Crs> crs,
    Run run) {

  static final Envelope GLOBE = new Envelope(-180.000001, 360.000001, -90.000001, 90.000001);

  /** A projected map this far from its origin shares no coordinates with degrees. */
  private static final double FAR_FROM_DEGREES = 5000;

  /** The error of a projection's distances that goes without a word. */
  private static final double FAIR_SCALE = 0.05;

  static MapFrame around(Places places, Run run) {
    return around(places.points(), places.lonLat(), places.crs(), run);
  }

  /** Returns the frame around some places as the user wrote them. */
  static MapFrame around(double[][] places, boolean lonLat, Optional<Crs> stated, Run run) {
    Envelope extent = extent(places);
    Coordinate middle = extent.centre();
    Optional<Crs> crs = stated.filter(known -> known.isGeographic() == lonLat);
    if (!lonLat) {
      return new MapFrame(CoordinateSystem.PLANAR, middle.x, middle.y, false, crs, run);
    }
    return new MapFrame(
        CoordinateSystem.LON_LAT,
        Globe.centre(Stream.of(places).mapToDouble(place -> place[0]).toArray()),
        middle.y,
        extent.getMaxX() > 180 && extent.getMinX() >= 0,
        Optional.of(crs.orElse(Crs.WGS84)),
        run);
  }

  /** Returns this frame with the longitudes of a domain that has unwrapped them in its own way. */
  MapFrame centredOn(Domain domain) {
    return new MapFrame(
        system, (domain.lower(0) + domain.upper(0)) / 2, latitude, eastOnly, crs, run);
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

  /** Finds a table's places, in this frame's system. */
  Places places(Table table) {
    Places places = Places.of(table, isGlobe() ? Coordinates.LONLAT : Coordinates.PLANAR, 2);
    Reprojection move =
        systemOf(table.source(), places.crs(), extent(places.points()), places.lonLat())
            .map(own -> Reprojection.between(own, crs.orElseThrow()))
            .orElse(Reprojection.NONE);
    run.warn(move.warnings());
    if (move.equals(Reprojection.NONE)) {
      return places;
    }
    Stream<double[]> moved = Stream.of(places.points()).map(at -> move.require(at[0], at[1]));
    double[][] points = Blame.on(table.source() + ": ", () -> moved.toArray(double[][]::new));
    return new Places(places.table(), points, isGlobe(), places.axes());
  }

  /**
   * Returns the system of a file that is to be brought into this frame; empty if it is taken as it
   * is. A file that states none shares the frame's, unless its numbers show otherwise.
   *
   * @param lonLat whether it is in degrees, for all that can be told without a system
   */
  Optional<Crs> systemOf(String source, Optional<Crs> stated, Envelope extent, boolean lonLat) {
    if (!isGlobe()
        && crs.filter(Crs::isUsable).isPresent()
        && stated.filter(Crs::isGeographic).isEmpty()
        && GLOBE.covers(extent)
        && Math.hypot(longitude, latitude) > FAR_FROM_DEGREES) {
      run.warn(
          source
              + " was taken as longitude and latitude, by the size of its numbers; if that is"
              + " wrong, save it with its coordinate system");
      return Optional.of(Crs.WGS84);
    }
    if (crs.isPresent() && stated.isPresent()) {
      return stated;
    }
    if (lonLat != isGlobe()) {
      throw unlike(source, lonLat);
    }
    return Optional.empty();
  }

  /** Returns a shape with its longitudes by whole turns nearest to this frame's. */
  Geometry near(Geometry shape) {
    double turns =
        isGlobe() ? Math.rint((longitude - shape.getEnvelopeInternal().centre().x) / 360) : 0;
    return turns == 0
        ? shape
        : AffineTransformation.translationInstance(360 * turns, 0).transform(shape);
  }

  /** Returns how many times its true length a distance is in mid-map, unless that is near to 1. */
  Optional<Double> distortion() {
    return crs.filter(known -> known.isUsable() && !isGlobe())
        .map(known -> Reprojection.scale(known, longitude, latitude))
        .filter(scale -> Math.abs(scale - 1) > FAIR_SCALE);
  }

  /** Returns the error for a file in degrees beside a planar domain, or the reverse. */
  static InputException unlike(String source, boolean lonLat) {
    return new InputException(
        "%s is in %s, but the domain is in %s; state the planar system with --crs, name other columns with --x and --y, or set --coordinates"
            .formatted(source, kind(lonLat), kind(!lonLat)));
  }

  static String kind(boolean lonLat) {
    return lonLat ? "longitude and latitude" : "planar coordinates";
  }

  List<String> axisNames() {
    return isGlobe() ? List.of("lon", "lat") : List.of("x", "y");
  }

  Optional<String> unit() {
    return isGlobe()
        ? Optional.of("km")
        : crs.flatMap(Crs::unit).filter(unit -> distortion().isEmpty());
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
        : crs.map(known -> "Places are in " + known + ".").stream().toList();
  }

  static Envelope extent(double[][] places) {
    Envelope extent = new Envelope();
    Stream.of(places).forEach(place -> extent.expandToInclude(place[0], place[1]));
    return extent;
  }

  /** Returns the distance across the box around some sites. */
  static double diagonal(List<Site> sites, CoordinateSystem system) {
    Envelope box = extent(sites.stream().map(Site::coordinates).toArray(double[][]::new));
    return system.distance(
        new double[] {box.getMinX(), box.getMinY()}, new double[] {box.getMaxX(), box.getMaxY()});
  }
}
