package stakeout.designs.internal.problem;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Domain;
import stakeout.core.Observation;
import stakeout.core.Quadrature;
import stakeout.core.Site;
import stakeout.designs.internal.generate.Cloud;
import stakeout.designs.internal.generate.Coverage;
import stakeout.designs.internal.generate.SpaceFilling;
import stakeout.designs.internal.objective.CoarseRules;

/**
 * First designs: k-means centres around the fixed sites, or a Latin hypercube in many dimensions.
 */
public final class Starts {
  private static final int ROUNDS = 12;
  private static final int PLACES_TO_MEND = 4000;
  private static final int MAX_CLUSTERING_DIMENSION = 3;

  private final Problem problem;
  private final Quadrature rule;

  public Starts(Problem problem) {
    this.problem = problem;
    this.rule =
        CoarseRules.rule(
            problem.domain(), Math.max(400, 16 * (problem.newSites() + problem.fixed().size())));
  }

  /** Returns start number {@code index}, of which the first is the caller's own if there is one. */
  public List<Site> sites(int index, SplittableRandom random) {
    if (index == 0 && !problem.request().start.isEmpty()) {
      return problem.request().start;
    }
    List<Integer> variables = problem.variables();
    List<Site> sites = new ArrayList<>();
    // The stations of one variable stand together in the list.
    for (int variable : variables.stream().distinct().toList()) {
      int count = Collections.frequency(variables, variable);
      Stream<Site> fixed =
          problem.fixed().stream().filter(o -> o.variable() <= variable).map(Observation::site);
      List<Site> taken = Stream.concat(fixed, sites.stream()).toList();
      Domain domain = problem.domain();
      boolean cluster =
          domain.dimension() <= MAX_CLUSTERING_DIMENSION
              && index % 4 != 3
              && 2 * count <= rule.nodes().size();
      sites.addAll(
          cluster || !domain.allowsFreeMoves()
              ? Coverage.centres(domain, rule, taken, count, ROUNDS, random)
              : SpaceFilling.latinHypercube(domain, count, random));
    }
    List<Site> start = index % 2 == 1 ? onRimWhereThatObservesMore(sites) : sites;
    // Listed places carry their own covariates, so such a start is mended once it stands on them.
    return problem.isDiscrete()
        ? start
        : Estimable.mended(
            problem, start, () -> problem.domain().quadrature(PLACES_TO_MEND, List.of()).nodes());
  }

  /** Derivatives at corners or on the boundary are a gain that no gradient leads to. */
  private List<Site> onRimWhereThatObservesMore(List<Site> sites) {
    Function<Site, List<Observation>> protocol = problem.protocols().get(0);
    int usual = protocol.apply(sites.get(0)).size();
    Set<Site> taken = problem.fixedSites();
    List<Site> better =
        problem.domain().rim(64).stream()
            .filter(site -> !taken.contains(site) && protocol.apply(site).size() > usual)
            .limit(Math.min(sites.size(), 1L << Math.min(6, problem.domain().dimension())))
            .toList();
    List<Site> changed = new ArrayList<>(sites);
    if (!better.isEmpty()) {
      List<Site> replaced = new Cloud(problem.domain(), sites).nearestDistinct(better);
      IntStream.range(0, better.size())
          .forEach(k -> changed.set(sites.indexOf(replaced.get(k)), better.get(k)));
    }
    return changed;
  }
}
