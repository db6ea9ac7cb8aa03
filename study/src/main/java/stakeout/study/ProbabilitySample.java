package stakeout.study;

import java.util.List;
import stakeout.core.Site;

/**
 * Sites that were drawn with known chances π, so that Σ y/π is unbiased for the total of any y.
 *
 * @param spares in the order in which they are to be used within each zone
 * @param draws the independent samples of {@link Plan#draws}, of which this one is the first
 * @param seed repeats the sample, through {@link Stakeout#withSeed}
 */
public record ProbabilitySample(
    List<Drawn> sites, List<Drawn> spares, List<List<Site>> draws, long seed) {

  /**
   * One site.
   *
   * @param zone empty if there are none
   * @param inclusion its chance among listed places; otherwise the density of sites there
   */
  public record Drawn(Site site, String zone, double inclusion) {}
}
