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
import stakeout.core.InputException;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.Primary;
import stakeout.designs.internal.search.Optimiser;
import stakeout.designs.internal.search.Problem;
import stakeout.designs.internal.search.Request;
import stakeout.designs.internal.search.Station;

/** Designs that the user has listed, as far as they are answers to a search. */
final class Rivals {
  private Rivals() {}

  static Optional<Optimiser.Found> best(Request request, Problem problem) {
    return request.rivals.stream()
        .filter(
            design -> !design.isContinuous() && design.dimension() == problem.domain().dimension())
        .flatMap(design -> scored(problem, design).stream())
        .min(Comparator.comparingDouble(found -> found.score().value()));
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
      if (!placed.contains(value) && sites.size() < problem.kits().size()) {
        placed.addAll(problem.kits().get(sites.size()).apply(value.site()));
        sites.add(value.site());
      }
    }
    return sites;
  }

  private static Optional<Optimiser.Found> scored(Problem problem, Design design) {
    int sites = Primary.sites(problem.fixed()).size() + problem.kits().size();
    if (problem.closing() > 0
        || problem.kits().isEmpty()
        || design.sites().size() > sites + problem.fixed().size()) {
      return Optional.empty();
    }
    List<Site> movable = movable(problem, design);
    Map<Site, Site> listed =
        problem.isListed()
            ? Optimiser.places(problem).stream().collect(Collectors.toMap(s -> s, s -> s))
            : Map.of();
    Predicate<Site> allowed =
        problem.isListed()
            ? listed::containsKey
            : problem
                .openness()
                .and(
                    site ->
                        problem.limits().rules().hasOwnGround(problem.domain())
                            || problem.domain().contains(site));
    if (movable.size() != problem.kits().size()
        || !movable.stream().allMatch(allowed)
        || !problem.limits().rules().areSpaced(movable)) {
      return Optional.empty();
    }
    // A candidate brings its own covariates and noise.
    List<Station> stations =
        problem.stationsAt(movable.stream().map(site -> listed.getOrDefault(site, site)).toList());
    try {
      return Set.copyOf(problem.observations(stations)).containsAll(design.observations())
          ? Optional.of(Optimiser.scored(problem, stations, List.of()))
          : Optional.empty();
    } catch (InputException | NumericalException unscorable) {
      return Optional.empty();
    }
  }
}
