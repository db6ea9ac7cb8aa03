package stakeout.designs.internal.discrete;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Primary;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.core.internal.shared.blup.KernelTrait;
import stakeout.core.internal.shared.criteria.WeightedTargets;
import stakeout.designs.internal.gains.SearchTargets;
import stakeout.designs.internal.gains.SiteTree;
import stakeout.designs.internal.problem.Problem;

/**
 * Breaks ties between closings. A station that shares its place with an earlier one closes first,
 * and then one of each pair that is as good as at one place. Among the rest, of those that cost all
 * but the same, the one with the nearest open neighbour does.
 */
final class Redundancy {
  private static final int NEIGHBOURS = 12;

  /** All the ties together may cost this share of the criterion, or thereabouts. */
  private static final double TIE = 1e-4;

  private static final int PROBES = 16;

  /**
   * Stations nearer than this share of the mean spacing are a pair. A smooth kernel would keep both
   * for the slope between them, which no real readings give.
   */
  private static final double PAIRED = 0.005;

  private final int[][] neighbours;
  private final double[][] distances;
  private final boolean[] twin;
  private final double typical;
  private final double paired;
  private final double tolerance;

  Redundancy(Problem problem, List<Observation> fixed, List<Observation> stations, double scale) {
    List<Site> all =
        WeightedTargets.sites(Stream.concat(stations.stream(), fixed.stream()).toList());
    Set<Site> seen = new HashSet<>(Primary.sites(fixed));
    this.neighbours = new int[stations.size()][];
    this.distances = new double[stations.size()][];
    this.twin = new boolean[stations.size()];
    SiteTree spacings = stations.isEmpty() ? null : new SiteTree(problem.domain(), all);
    for (int i = 0; spacings != null && i < stations.size(); i++) {
      int own = i;
      twin[i] = !seen.add(all.get(i));
      neighbours[i] =
          Arrays.stream(spacings.nearest(all.get(i), NEIGHBOURS + 1))
              .filter(j -> j != own)
              .toArray();
      distances[i] =
          Arrays.stream(neighbours[i])
              .mapToDouble(j -> spacings.distance(all.get(own), j))
              .toArray();
    }
    Domain domain = problem.domain();
    // Where stations are the targets, or each holds its own nugget, even a pair's members differ.
    boolean distinct =
        problem.recipe().errors().isInterpolating()
            || KernelTrait.HOLDS_NUGGET.isOf(problem.model());
    this.paired =
        distinct
            ? 0
            : PAIRED
                * Math.pow(
                    SearchTargets.size(domain) / Math.max(1, all.size()), 1.0 / domain.dimension());
    this.typical =
        Arrays.stream(distances).flatMapToDouble(Arrays::stream).average().orElse(0)
            + Double.MIN_NORMAL;
    double share =
        IntStream.range(0, Math.min(PROBES, stations.size()))
            .map(k -> k * stations.size() / Math.min(PROBES, stations.size()))
            .filter(i -> neighbours[i].length > 0)
            .mapToDouble(
                i ->
                    unshared(
                        problem.model(),
                        all.get(i),
                        all.get(neighbours[i][Math.min(2, neighbours[i].length - 1)])))
            .average()
            .orElse(0);
    this.tolerance = TIE * scale * share / Math.max(1, problem.closing());
  }

  /** Returns the share of the variance that two neighbours do not have in common, as errors are. */
  private static double unshared(Model model, Site site, Site other) {
    Observation value = Observation.at(site);
    double variance = Gram.targetVariances(model, List.of(value))[0];
    return variance > 0
        ? Math.max(
            0, 1 - Gram.entry(model.covariance().terms(), value, Observation.at(other)) / variance)
        : 0;
  }

  double tolerance() {
    return tolerance;
  }

  boolean isTwin(int item) {
    return item < twin.length && twin[item];
  }

  /** Tells whether a station is a twin, or one of a pair whose other member is open. */
  boolean isSurplus(int item, IntPredicate closed) {
    return item < twin.length && (twin[item] || gap(item, closed) < paired);
  }

  /** Returns what is added to a station's loss, given which stations are closed. */
  double penalty(int station, IntPredicate closed) {
    return tolerance * (1 - typical / (gap(station, closed) + typical));
  }

  /**
   * Returns the distance to the nearest open station, which is infinite past the known neighbours.
   */
  private double gap(int station, IntPredicate closed) {
    for (int k = 0; k < neighbours[station].length; k++) {
      int other = neighbours[station][k];
      if (other >= twin.length || !closed.test(other)) {
        return distances[station][k];
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}
