package stakeout.designs.internal.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Vectors;

/** Places laid out for many distance queries, in the domain's own lengths. */
public final class Cloud {
  private final List<Site> sites;
  private final double[] units;
  private final double[][] byAxis;

  public Cloud(Domain domain, List<Site> sites) {
    this.sites = List.copyOf(sites);
    this.units = Vectors.of(domain.dimension(), domain::unitLength);
    this.byAxis = new double[units.length][sites.size()];
    for (int axis = 0; axis < units.length; axis++) {
      for (int j = 0; j < sites.size(); j++) {
        byAxis[axis][j] = this.sites.get(j).coordinate(axis) * units[axis];
      }
    }
  }

  public List<Site> sites() {
    return sites;
  }

  /** Writes the squared distance from a site to each place, and returns that array. */
  public double[] squaredDistances(Site site, double[] out) {
    Arrays.fill(out, 0);
    for (int axis = 0; axis < units.length; axis++) {
      addSquares(site.coordinate(axis) * units[axis], byAxis[axis], out);
    }
    return out;
  }

  private static void addSquares(double from, double[] places, double[] out) {
    for (int j = 0; j < out.length; j++) {
      double lag = from - places[j];
      out[j] += lag * lag;
    }
  }

  /** Lowers each place's squared distance to its nearest site, noting the owner where it does. */
  public void claim(Site site, int owner, double[] least, int[] owners, double[] scratch) {
    squaredDistances(site, scratch);
    for (int j = 0; j < least.length; j++) {
      if (scratch[j] < least[j]) {
        least[j] = scratch[j];
        owners[j] = owner;
      }
    }
  }

  public double[] unclaimed() {
    return Vectors.filled(sites.size(), Double.POSITIVE_INFINITY);
  }

  /** Gives each wanted site the nearest place that no earlier one took. */
  public List<Site> nearestDistinct(List<Site> wanted) {
    boolean[] taken = new boolean[sites.size()];
    List<Site> chosen = new ArrayList<>();
    for (Site site : wanted) {
      int best = nearest(site, j -> !taken[j]);
      taken[best] = true;
      chosen.add(sites.get(best));
    }
    return chosen;
  }

  /** Returns the index of the nearest place that passes a test, or −1. */
  public int nearest(Site site, IntPredicate allowed) {
    double[] distances = squaredDistances(site, new double[sites.size()]);
    int best = -1;
    for (int j = 0; j < distances.length; j++) {
      best = (best < 0 || distances[j] < distances[best]) && allowed.test(j) ? j : best;
    }
    return best;
  }
}
