package stakeout.designs.internal.gains;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import stakeout.core.Domain;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.geometry.Globe;
import stakeout.core.internal.shared.geometry.KdTree;

/** Sites in a tree, by the domain's own lengths. */
public final class SiteTree {
  private final Domain domain;
  private final List<Site> sites;
  private final double[] units;
  private final KdTree tree;

  public SiteTree(Domain domain, List<Site> sites) {
    this.domain = domain;
    this.sites = sites;
    this.units = Vectors.of(domain.dimension(), domain::unitLength);
    this.tree =
        KdTree.of(
            new Block(sites.stream().map(this::place).map(Observation::at).toList()).places());
  }

  private double[] place(Site site) {
    double[] place = site.coordinates();
    if (units.length == 2 && units[1] == Globe.DEGREE) {
      place[0] = Globe.near(place[0], (domain.lower(0) + domain.upper(0)) / 2);
    }
    Arrays.setAll(place, axis -> place[axis] * units[axis]);
    return place;
  }

  /** Returns up to this many of the sites, the nearest first. */
  public int[] nearest(Site site, int count) {
    return tree.nearest(place(site), Math.min(count, sites.size()));
  }

  /** Returns the sites in an order that keeps near ones together. */
  int[] order() {
    return tree.order();
  }

  public double distance(Site site, int other) {
    return MathArrays.distance(place(site), place(sites.get(other)));
  }

  /** Returns the distance to the furthest of this many nearest sites. */
  public double reach(Site site, int count) {
    int[] nearest = nearest(site, count);
    return distance(site, nearest[nearest.length - 1]);
  }
}
