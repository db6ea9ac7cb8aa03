package stakeout.study.internal.report;

import java.util.Optional;
import stakeout.core.CoordinateSystem;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.designs.River;
import stakeout.study.internal.plot.Ruler;

/**
 * A domain with the meaning of its coordinates: how its sites are shown.
 *
 * @param unit the unit of distances, or nothing
 */
public record Geography(
    Domain domain, CoordinateSystem system, Optional<River> river, String unit) {
  public static Geography plain(Domain domain) {
    return new Geography(domain, CoordinateSystem.PLANAR, Optional.empty(), "");
  }

  /** Returns where a site is on the map, or its own coordinates if there is none. */
  double[] place(Site site) {
    return river.isPresent() ? river.get().place(site.coordinate(0)) : site.coordinates();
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
