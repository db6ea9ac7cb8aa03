package stakeout.designs.internal.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import stakeout.core.Domain;
import stakeout.core.Quadrature;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;

/** Weighted k-means with some centres held fixed, which the clustering libraries do not offer. */
public final class Coverage {
  private static final int MAX_SIZE = 10_000;
  private static final int ROUNDS = 60;
  private static final double WORK = 2e9;

  private Coverage() {}

  public static List<Site> design(Domain domain, int size, SplittableRandom random) {
    Checks.between("the number of sites for coverage", size, 1, MAX_SIZE);
    SpaceFilling.pool(domain, size);
    Quadrature rule = domain.quadrature(Math.max(4096, 32 * size), List.of());
    int rounds = (int) Math.max(2, Math.min(ROUNDS, WORK / size / rule.nodes().size()));
    return SpaceFilling.onPointsIfNeeded(
        domain, centres(domain, rule, List.of(), size, rounds, random));
  }

  /** Returns centres that, with the fixed ones, cover a rule's nodes. They lie in the domain. */
  public static List<Site> centres(
      Domain domain,
      Quadrature rule,
      List<Site> fixed,
      int size,
      int rounds,
      SplittableRandom random) {
    Cloud cloud = new Cloud(domain, rule.nodes());
    double[] weights = rule.weights();
    double[] scratch = new double[weights.length];
    double[] fromFixed = cloud.unclaimed();
    int[] owners = new int[weights.length];
    fixed.forEach(site -> cloud.claim(site, -1, fromFixed, owners, scratch));
    List<Site> centres = new ArrayList<>();
    double[] least = fromFixed.clone();
    for (int k = 0; k < size; k++) {
      centres.add(cloud.sites().get(draw(weights, least, random)));
      cloud.claim(centres.get(k), k, least, owners, scratch);
    }
    for (int round = 0; round < rounds && recentre(cloud, weights, owners, centres); round++) {
      least = fromFixed.clone();
      Arrays.fill(owners, -1);
      for (int k = 0; k < size; k++) {
        cloud.claim(centres.get(k), k, least, owners, scratch);
      }
    }
    return domain.allowsFreeMoves()
        ? centres.stream().map(centre -> Site.at(domain.nearest(centre.coordinates()))).toList()
        : centres;
  }

  /**
   * Draws a node with odds that grow with its squared distance from the centres, as k-means++ does.
   */
  private static int draw(double[] weights, double[] least, SplittableRandom random) {
    double total = 0;
    for (int j = 0; j < weights.length; j++) {
      total += weights[j] * least[j];
    }
    if (total > 0 && Double.isFinite(total)) {
      double rest = random.nextDouble(total);
      for (int j = 0; j < weights.length; j++) {
        rest -= weights[j] * least[j];
        if (rest < 0) {
          return j;
        }
      }
    }
    return random.nextInt(weights.length);
  }

  private static boolean recentre(Cloud cloud, double[] weights, int[] owners, List<Site> centres) {
    int dimension = centres.get(0).dimension();
    double[][] sums = new double[centres.size()][dimension];
    double[] masses = new double[centres.size()];
    for (int j = 0; j < owners.length; j++) {
      if (owners[j] >= 0) {
        masses[owners[j]] += weights[j];
        for (int axis = 0; axis < dimension; axis++) {
          sums[owners[j]][axis] += weights[j] * cloud.sites().get(j).coordinate(axis);
        }
      }
    }
    boolean moved = false;
    for (int k = 0; k < masses.length; k++) {
      double mass = masses[k];
      Site centre =
          mass > 0
              ? Site.at(Arrays.stream(sums[k]).map(sum -> sum / mass).toArray())
              : centres.get(k);
      moved |= !centre.equals(centres.set(k, centre));
    }
    return moved;
  }
}
