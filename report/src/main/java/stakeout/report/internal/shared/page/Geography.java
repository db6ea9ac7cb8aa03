package stakeout.report.internal.shared.page;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Geometry;
import stakeout.core.CoordinateSystem;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.core.StreamNetwork;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.crs.Reprojection;
import stakeout.report.internal.shared.plot.Ruler;
import stakeout.report.internal.shared.web.MapView;

/**
 * A domain with the meaning of its coordinates: how its sites are shown.
 *
 * @param region the polygons of a domain that is an area
 * @param network the streams of a domain that is a network
 * @param unit the unit of distances, or nothing
 * @param axes the names of the user's coordinates
 * @param crs the system of those, if it is known
 * @param written a site's coordinates as the user writes them
 */
public record Geography(
    Domain domain,
    CoordinateSystem system,
    Optional<Geometry> region,
    Optional<StreamNetwork> network,
    Optional<River> river,
    String unit,
    List<String> axes,
    Optional<Crs> crs,
    Function<Site, double[]> written) {
  /** The course of a domain that is a river, and the place at each distance along it. */
  public record River(List<Site> course, DoubleFunction<double[]> place) {}

  MapView.Projection projection() {
    double metres = Map.of("m", 1.0, "km", 1000.0, "ft", 0.3048).getOrDefault(unit, 0.0);
    return new MapView.Projection(
        system == CoordinateSystem.LON_LAT, axes, metres, this::place, written, globe());
  }

  Optional<MapView.Globe> globe() {
    if (system == CoordinateSystem.LON_LAT
        && crs.filter(known -> !known.sameAs(Crs.WGS84)).filter(Crs::isUsable).isEmpty()) {
      return Optional.of(new MapView.Globe(place -> place, place -> place));
    }
    return crs.filter(known -> known.isUsable() && axes.size() == 2)
        .map(known -> new MapView.Globe(between(known, Crs.WGS84), between(Crs.WGS84, known)));
  }

  private static UnaryOperator<double[]> between(Crs from, Crs to) {
    Reprojection way = Reprojection.between(from, to);
    return place -> way.apply(place[0], place[1]);
  }

  /** Returns where a site is on the map, or its own coordinates if there is none. */
  double[] place(Site site) {
    return river.isPresent() ? river.get().place().apply(site.coordinate(0)) : site.coordinates();
  }

  /** Returns the title of an axis on which distances are measured. */
  String distanceTitle(String words) {
    return words + (unit.isEmpty() ? "" : " (" + unit + ")");
  }

  /** Returns the axis of a chart along a one-dimensional domain. */
  Ruler lineRuler() {
    return Ruler.linear(distanceTitle(river.isPresent() ? "distance along the river" : "x"));
  }

  Ruler mapRuler(int axis) {
    return system == CoordinateSystem.LON_LAT
        ? new Ruler("", axis == 0 ? Ruler.Kind.LONGITUDE : Ruler.Kind.LATITUDE)
        : Ruler.linear(axisName(axis));
  }

  public String axisName(int axis) {
    return domain.dimension() <= 3 ? "xyz".substring(axis, axis + 1) : "x" + (axis + 1);
  }
}
