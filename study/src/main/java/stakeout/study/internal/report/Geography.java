package stakeout.study.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import stakeout.core.CoordinateSystem;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.designs.River;
import stakeout.study.internal.output.Field;
import stakeout.study.internal.plot.Ruler;

/** A domain with the meaning of its coordinates: how its sites are shown and written. */
public record Geography(Domain domain, CoordinateSystem system, Optional<River> river) {
  public static Geography plain(Domain domain) {
    return new Geography(domain, CoordinateSystem.PLANAR, Optional.empty());
  }

  boolean isGeographic() {
    return system == CoordinateSystem.LON_LAT;
  }

  boolean isOnMap() {
    return river.isPresent() || domain.dimension() == 2;
  }

  /** Returns where a site is on the map, or its own coordinates if there is none. */
  double[] place(Site site) {
    return river.isPresent() ? river.get().place(site.coordinate(0)) : site.coordinates();
  }

  /** Returns the title of an axis on which distances are measured. */
  String distanceTitle(String words) {
    return words + (isGeographic() ? " (km)" : "");
  }

  /** Returns the axis of a chart along a one-dimensional domain. */
  Ruler lineRuler() {
    return Ruler.linear(river.isPresent() ? distanceTitle("distance along the river") : "x");
  }

  Ruler mapRuler(int axis) {
    return isGeographic()
        ? new Ruler("", axis == 0 ? Ruler.Kind.LONGITUDE : Ruler.Kind.LATITUDE)
        : Ruler.linear(axisName(axis));
  }

  String axisName(int axis) {
    if (isGeographic() && isOnMap()) {
      return axis == 0 ? "lon" : "lat";
    }
    return domain.dimension() <= 3 ? "xyz".substring(axis, axis + 1) : "x" + (axis + 1);
  }

  /** Returns the columns that say where each row is, under names that read back as a design. */
  List<Field> coordinates(IntFunction<Optional<Site>> site) {
    List<Field> fields = new ArrayList<>();
    for (int i = 0; i < (river.isPresent() ? 2 : domain.dimension()); i++) {
      int axis = i;
      fields.add(
          Field.coordinate(
              axisName(axis),
              axisName(axis),
              row -> site.apply(row).map(at -> written(at, axis)).orElse(Double.NaN)));
    }
    if (river.isPresent()) {
      fields.add(
          Field.number(
              "distance",
              distanceTitle("distance"),
              row -> site.apply(row).map(at -> at.coordinate(0)).orElse(Double.NaN)));
    }
    return fields;
  }

  private double written(Site site, int axis) {
    double value = river.isPresent() ? place(site)[axis] : site.coordinate(axis);
    boolean wraps = isGeographic() && isOnMap() && axis == 0 && Math.abs(value) > 180;
    return wraps ? Math.IEEEremainder(value, 360) : value;
  }
}
