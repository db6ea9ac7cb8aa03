package stakeout.study.internal.estimate;

import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.designs.internal.shared.sampling.Distances;
import stakeout.designs.internal.shared.sampling.Traits;

/**
 * The variance of Σ z over one zone's sites, where z is a weight w times a residual.
 *
 * <p>For random sites it is the textbook's m/(m − 1) Σ f (z − z̄)², with f = 1 − 1/w for listed
 * places. Sites that are spread evenly leave only the local part, ¾ Σ f (z − the mean of its three
 * nearest)². A table cannot say which kind it is, so that is measured: with r the sites' energy
 * distance from the ground over that of random sites, the difference is added back: none of it at r
 * = 0.35, which spread samples stay below, and all from 0.6, which most random ones pass.
 *
 * @param neighbours each site's nearest; none if the ground is not known
 */
record ZoneVariance(double[] corrections, int[][] neighbours, double randomness) {
  private static final int NEIGHBOURS = 3;
  private static final double SPREAD = 0.35;
  private static final double RANDOM = 0.6;

  static ZoneVariance textbook(double[] corrections) {
    return new ZoneVariance(corrections, new int[0][], 1);
  }

  static ZoneVariance onTheGround(
      double[] corrections, double[] weights, Traits sites, GroundTraits.Zone zone) {
    int count = weights.length;
    if (count <= NEIGHBOURS + 1 || count > GroundTraits.COMPARED) {
      return textbook(corrections);
    }
    double[] shares = MathArrays.normalizeArray(weights, 1);
    int[][] neighbours = new int[count][];
    double energy = -zone.apart();
    double ofRandomSites = 0;
    for (int i = 0; i < count; i++) {
      float[] distances = sites.distancesFrom(sites, i);
      neighbours[i] = Distances.nearest(distances, i, NEIGHBOURS);
      energy += 2 * shares[i] * zone.places().meanDistanceFrom(sites, i);
      for (int j = 0; j < count; j++) {
        energy -= shares[i] * shares[j] * distances[j];
      }
      ofRandomSites += corrections[i] * shares[i] * shares[i] * zone.apart();
    }
    double randomness = (energy / ofRandomSites - SPREAD) / (RANDOM - SPREAD);
    return randomness < 1
        ? new ZoneVariance(corrections, neighbours, Math.max(0, randomness))
        : textbook(corrections);
  }

  boolean isLocal() {
    return neighbours.length > 0;
  }

  double of(double[] z) {
    if (z.length < 2) {
      return 0;
    }
    double mean = StatUtils.mean(z);
    double textbook = 0;
    double local = 0;
    for (int i = 0; i < z.length; i++) {
      textbook += corrections[i] * Math.pow(z[i] - mean, 2) * z.length / (z.length - 1);
      if (isLocal()) {
        double near = StatUtils.mean(Vectors.select(z, neighbours[i]));
        local += corrections[i] * Math.pow(z[i] - near, 2) * NEIGHBOURS / (NEIGHBOURS + 1);
      }
    }
    return local + randomness * (textbook - local);
  }

  /**
   * Unequal weights count as (Σ w)² / Σ w² sites. Differences among neighbours overlap, so they
   * count for about half as many.
   */
  double degreesOfFreedom(double[] weights) {
    int count = corrections.length;
    double sites =
        count == 0
            ? 0
            : Math.pow(StatUtils.sum(weights, 0, count), 2) / StatUtils.sumSq(weights, 0, count);
    double usual = Math.max(1, sites - 1);
    return isLocal() ? Math.max(Math.min(usual, NEIGHBOURS), usual / 2) : usual;
  }
}
