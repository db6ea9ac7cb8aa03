package stakeout.designs.internal.discrete;

import java.util.List;
import java.util.stream.Stream;
import stakeout.core.Domain;
import stakeout.core.Functional;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Primary;
import stakeout.designs.internal.objective.CoarseRules;
import stakeout.designs.internal.problem.Problem;

/**
 * Under a rough kernel, a criterion that values close pairs is least at cusps: beside another site,
 * or on a listed target. No slope leads into one and a descent stalls there, so these places are
 * searched as a list first.
 */
public final class Cusps {
  private static final int MAX_TARGETS = 600;

  /** A pair stands this share of the sites' spacing apart. */
  private static final double GAP = 2e-3;

  private Cusps() {}

  public static List<Site> of(Problem problem) {
    Domain domain = problem.domain();
    int sites = problem.fixed().size() + problem.newSites();
    List<Functional> targets = problem.recipe().targets();
    Stream<Site> listed =
        targets.stream()
            .filter(Observation.class::isInstance)
            .map(target -> ((Observation) target).site())
            .limit(MAX_TARGETS);
    List<Site> spread =
        Stream.concat(
                listed,
                CoarseRules.rule(domain, Math.max(100, 6 * problem.newSites())).nodes().stream())
            .toList();
    double gap =
        GAP * (domain.upper(0) - domain.lower(0)) / Math.pow(sites, 1.0 / domain.dimension());
    double middle = (domain.upper(0) + domain.lower(0)) / 2;
    Stream<Site> beside =
        Stream.concat(Primary.sites(problem.fixed()).stream(), spread.stream())
            .map(
                site -> {
                  double[] place = site.coordinates();
                  place[0] += place[0] < middle ? gap : -gap;
                  return Site.at(place);
                });
    return Stream.concat(spread.stream(), beside)
        .map(site -> Site.at(domain.nearest(site.coordinates())))
        .distinct()
        .filter(problem.openness())
        .toList();
  }
}
