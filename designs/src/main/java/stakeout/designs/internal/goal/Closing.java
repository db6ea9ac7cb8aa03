package stakeout.designs.internal.goal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import stakeout.core.Design;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Primary;
import stakeout.core.internal.shared.blup.Repeats;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.Request;
import stakeout.designs.internal.problem.ScoredDesign;
import stakeout.designs.internal.siting.SiteRules;

/**
 * Closes stations under any criterion: it adds the new sites first, then chooses those that stay.
 */
final class Closing {
  private Closing() {}

  static ScoredDesign run(Problem problem, Control control) {
    List<Observation> fixed = new ArrayList<>(problem.fixed());
    if (!problem.protocols().isEmpty()) {
      List<Observation> today =
          Repeats.in(problem.model(), Design.observing(problem.today())).distinct().observations();
      Set<Observation> present = new HashSet<>(today);
      Optimiser.search(problem.keeping(today), control.stage(0, 0.5))
          .design()
          .observations()
          .stream()
          .filter(o -> !present.contains(o))
          .forEach(fixed::add);
    }
    List<Observation> stay = new ArrayList<>(alone(problem).values());
    Optional<Problem> choice = asChoice(problem, fixed);
    if (choice.isPresent()) {
      Set<Site> kept =
          new HashSet<>(Optimiser.search(choice.get(), control.stage(0.5, 1)).design().sites());
      stay.removeIf(station -> !kept.contains(station.site()));
    } else {
      List<Observation> twins = new ArrayList<>(problem.request().closable);
      // Each removal takes the first of equal stations, which is the one that is alone.
      stay.forEach(twins::remove);
      stay.addAll(twins.subList(0, twins.size() - problem.closing()));
    }
    fixed.addAll(stay);
    return problem.keeping(fixed).scored(List.of());
  }

  /** Returns the first station at each place. Their twins close before any of them. */
  private static Map<Site, Observation> alone(Problem problem) {
    Map<Site, Observation> alone = new LinkedHashMap<>();
    problem.request().closable.forEach(station -> alone.putIfAbsent(station.site(), station));
    Primary.sites(problem.fixed()).forEach(alone::remove);
    return alone;
  }

  /** Returns the search for the stations that stay beside these, unless only twins close. */
  static Optional<Problem> asChoice(Problem problem, List<Observation> fixed) {
    Map<Site, Observation> alone = alone(problem);
    int staying = problem.request().closable.size() - problem.closing();
    Function<Site, List<Observation>> protocol =
        site -> List.of(alone.getOrDefault(site, Observation.at(site)));
    Request among =
        problem
            .keeping(fixed)
            .request()
            .with(
                r -> {
                  r.candidates = List.copyOf(alone.keySet());
                  r.start = List.of();
                  r.rules = SiteRules.NONE;
                  r.constraints = List.of();
                  r.quotas = null;
                });
    return staying >= alone.size()
        ? Optional.empty()
        : Optional.of(new Problem(among, fixed, Collections.nCopies(staying, protocol)));
  }
}
