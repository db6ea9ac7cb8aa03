package stakeout.designs.internal.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;

/** Spreads sites apart: the farthest place first, then each site in turn to the emptiest place. */
public final class Maximin {
  private static final int MAX_SIZE = 5_000;
  private static final int SWEEPS = 30;
  private static final double WORK = 2e9;

  private Maximin() {}

  public static List<Site> design(Domain domain, int size, SplittableRandom random) {
    Checks.between("the number of sites for maximin", size, 1, MAX_SIZE);
    Cloud cloud =
        new Cloud(
            domain,
            Stream.concat(domain.rim(512).stream(), SpaceFilling.pool(domain, size).stream())
                .distinct()
                .toList());
    int places = cloud.sites().size();
    double[] least = cloud.unclaimed();
    int[] owners = new int[places];
    double[] scratch = new double[places];
    List<Site> sites = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      sites.add(cloud.sites().get(k == 0 ? random.nextInt(places) : farthest(least)));
      cloud.claim(sites.get(k), k, least, owners, scratch);
    }
    double[] toSites = new double[size];
    boolean moved = size > 1;
    for (int sweep = 0; moved && sweep < Math.min(SWEEPS, WORK / size / places); sweep++) {
      moved = false;
      for (int k = 0; k < size; k++) {
        Site old = sites.get(k);
        release(k, new Cloud(domain, sites), cloud, least, owners, toSites);
        sites.set(k, cloud.sites().get(farthest(least)));
        cloud.claim(sites.get(k), k, least, owners, scratch);
        moved |= !old.equals(sites.get(k));
      }
    }
    return sites;
  }

  /** Hands the places nearest to one site over to the others. */
  private static void release(
      int site, Cloud sites, Cloud places, double[] least, int[] owners, double[] toSites) {
    for (int j = 0; j < least.length; j++) {
      if (owners[j] == site) {
        sites.squaredDistances(places.sites().get(j), toSites);
        least[j] = Double.POSITIVE_INFINITY;
        for (int other = 0; other < toSites.length; other++) {
          if (other != site && toSites[other] < least[j]) {
            least[j] = toSites[other];
            owners[j] = other;
          }
        }
      }
    }
  }

  private static int farthest(double[] least) {
    int best = 0;
    for (int j = 1; j < least.length; j++) {
      best = least[j] > least[best] ? j : best;
    }
    return best;
  }
}
