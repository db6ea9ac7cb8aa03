package stakeout.report.internal.shared.exhibit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import stakeout.core.Axis;
import stakeout.core.Design;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.report.internal.svg.Marker;
import stakeout.report.internal.svg.Marks;

/** Sites that a picture shows with one symbol. */
public record SiteGroup(String legend, Marker marker, List<Site> sites) {
  private static final int MOST_NAMES = 600;

  /** Returns a design's sites, told apart by what is observed at them. */
  static List<SiteGroup> of(Design design) {
    if (design.isContinuous()) {
      return List.of();
    }
    if (!design.axes().isEmpty()) {
      boolean slopes = design.axes().stream().anyMatch(Axis::hasSlopes);
      return List.of(
          slopes
              ? new SiteGroup("with derivatives", Marker.DERIVATIVE, design.sites())
              : new SiteGroup("sites", Marker.SITE, design.sites()));
    }
    List<SiteGroup> groups = new ArrayList<>(extras(design));
    groups.add(new SiteGroup("sites", Marker.SITE, primary(design)));
    return groups;
  }

  /** Returns the sites at which more than the primary variable's value is observed. */
  static List<SiteGroup> extras(Design design) {
    Set<Site> primary = new HashSet<>(primary(design));
    List<Site> secondary = where(design, observation -> observation.variable() > 0);
    return List.of(
        new SiteGroup(
            "second variable only",
            Marker.SECONDARY,
            secondary.stream().filter(site -> !primary.contains(site)).toList()),
        new SiteGroup("with derivatives", Marker.DERIVATIVE, where(design, o -> !o.isValue())));
  }

  /** Returns the sites at which the primary variable is observed. */
  static List<Site> primary(Design design) {
    return design.axes().isEmpty()
        ? where(design, observation -> observation.variable() == 0)
        : design.sites();
  }

  private static List<Site> where(Design design, Predicate<Observation> test) {
    return design.observations().stream().filter(test).map(Observation::site).distinct().toList();
  }

  /**
   * Returns at most so many symbols, each placed by the first two of the coordinates it is given.
   */
  public Marks marks(Function<Site, double[]> place, int most) {
    List<double[]> places = Thinning.of(sites, most).stream().map(place).toList();
    return new Marks(
        String.format(Locale.ROOT, "%s (%,d)", legend, sites.size()),
        marker,
        places.stream().mapToDouble(point -> point[0]).toArray(),
        places.stream().mapToDouble(point -> point.length > 1 ? point[1] : 0).toArray(),
        sites.size() > MOST_NAMES ? List.of() : sites.stream().map(Site::label).toList());
  }
}
