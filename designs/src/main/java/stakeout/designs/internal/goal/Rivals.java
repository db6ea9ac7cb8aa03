package stakeout.designs.internal.goal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import stakeout.core.Design;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Primary;
import stakeout.designs.internal.problem.Places;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.ScoredDesign;

/** Designs that the user has listed, as far as they are answers to a search. */
final class Rivals {
  private Rivals() {}

  static Optional<ScoredDesign> best(Problem problem) {
    return problem.request().rivals.stream()
        .filter(
            design -> !design.isContinuous() && design.dimension() == problem.domain().dimension())
        .flatMap(design -> scored(problem, design).stream())
        .min(Comparator.comparingDouble(ScoredDesign::value));
  }

  /** Returns a design's sites beyond the fixed ones, those of the primary variable first. */
  static List<Site> movable(Problem problem, Design design) {
    Set<Observation> placed = new HashSet<>(problem.fixed());
    List<Site> sites = new ArrayList<>();
    for (Observation value :
        design.observations().stream()
            .filter(Observation::isValue)
            .sorted(Comparator.comparingInt(Observation::variable))
            .toList()) {
      if (!placed.contains(value) && sites.size() < problem.newSites()) {
        placed.addAll(problem.protocols().get(sites.size()).apply(value.site()));
        sites.add(value.site());
      }
    }
    return sites;
  }

  private static Optional<ScoredDesign> scored(Problem problem, Design design) {
    int sites = Primary.sites(problem.fixed()).size() + problem.newSites();
    if (problem.closing() > 0
        || problem.protocols().isEmpty()
        || design.sites().size() > sites + problem.fixed().size()) {
      return Optional.empty();
    }
    List<Site> movable = movable(problem, design);
    Map<Site, Site> listed =
        problem.isListed()
            ? Places.enough(problem).stream().collect(Collectors.toMap(s -> s, s -> s))
            : Map.of();
    Predicate<Site> allowed =
        problem.isListed()
            ? listed::containsKey
            : problem
                .openness()
                .and(
                    site ->
                        problem.rules().hasOwnGround(problem.domain())
                            || problem.domain().contains(site));
    if (movable.size() != problem.newSites() || !movable.stream().allMatch(allowed)) {
      return Optional.empty();
    }
    // A candidate brings its own covariates and noise.
    List<Site> own = movable.stream().map(site -> listed.getOrDefault(site, site)).toList();
    return Set.copyOf(problem.observations(problem.stationsAt(own)))
            .containsAll(design.observations())
        ? problem.tryAt(own)
        : Optional.empty();
  }
}
