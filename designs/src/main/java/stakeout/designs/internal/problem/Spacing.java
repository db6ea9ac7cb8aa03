package stakeout.designs.internal.problem;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.math3.util.MathArrays;
import stakeout.core.CoordinateSystem;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.geometry.Globe;
import stakeout.designs.internal.siting.SiteRules;

/** Keeps each new site at least this far from every other. */
record Spacing(double spacing, boolean onGlobe) implements Constraint {
  private static final int FEW = 50;

  static Spacing of(SiteRules rules) {
    return new Spacing(
        rules.spacing(), rules.river() == null && rules.system() == CoordinateSystem.LON_LAT);
  }

  @Override
  public Predicate<Item> beside(List<Item> chosen) {
    Predicate<Site> clear =
        clearOf(chosen.stream().filter(Item::isNewSite).map(Item::site).toList());
    return item -> !item.isNewSite() || clear.test(item.site());
  }

  /** Returns the test of a place beside these sites. */
  Predicate<Site> clearOf(List<Site> present) {
    List<Site> sorted =
        spacing == 0
            ? List.of()
            : present.stream().sorted(Comparator.comparingDouble(this::height)).toList();
    double[] heights = sorted.stream().mapToDouble(this::height).toArray();
    return site -> {
      int first = Arrays.binarySearch(heights, height(site) - spacing);
      for (int i = first < 0 ? -first - 1 : first;
          i < heights.length && heights[i] < height(site) + spacing;
          i++) {
        if (areTooNear(site, sorted.get(i))) {
          return false;
        }
      }
      return true;
    };
  }

  /** Returns the last coordinate as a length: sites are at least as far apart as these are. */
  private double height(Site site) {
    return site.coordinate(site.dimension() - 1) * (onGlobe ? Globe.DEGREE : 1);
  }

  private boolean areTooNear(Site a, Site b) {
    return Math.abs(height(a) - height(b)) < spacing && distance(a, b) < spacing;
  }

  private double distance(Site a, Site b) {
    return onGlobe
        ? Globe.arc(a.coordinates(), b.coordinates())
        : MathArrays.distance(a.coordinates(), b.coordinates());
  }

  /** Returns as many of the places as fit at the spacing, by the better of two ways to pack. */
  List<Site> packed(List<Site> places, int most) {
    List<Site> swept = swept(places, most);
    List<Site> scattered =
        swept.isEmpty() || swept.size() >= Math.min(most, FEW)
            ? swept
            : furthestFirst(places, swept.get(0), most);
    return scattered.size() > swept.size() ? scattered : swept;
  }

  /** A few sites fit best in the corners. */
  private List<Site> furthestFirst(List<Site> places, Site first, int most) {
    double[] gaps = Vectors.filled(places.size(), Double.POSITIVE_INFINITY);
    List<Site> taken = new ArrayList<>(List.of(first));
    while (taken.size() < most) {
      int furthest = 0;
      for (int k = 0; k < gaps.length; k++) {
        gaps[k] = Math.min(gaps[k], distance(taken.get(taken.size() - 1), places.get(k)));
        furthest = gaps[k] > gaps[furthest] ? k : furthest;
      }
      if (gaps[furthest] < spacing || gaps[furthest] == 0) {
        break;
      }
      taken.add(places.get(furthest));
    }
    return taken;
  }

  private List<Site> swept(List<Site> places, int most) {
    List<Site> taken = new ArrayList<>();
    for (Site place :
        places.stream()
            .sorted(
                Comparator.comparingDouble(this::height).thenComparingDouble(s -> s.coordinate(0)))
            .toList()) {
      if (taken.size() < most
          && Lists.reverse(taken).stream().noneMatch(other -> areTooNear(place, other))) {
        taken.add(place);
      }
    }
    return taken;
  }
}
