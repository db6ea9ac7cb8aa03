package stakeout.designs.internal.search;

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
import stakeout.core.internal.Primary;
import stakeout.core.internal.blup.Repeats;
import stakeout.designs.internal.siting.SiteRules;

/**
 * Closes stations under any criterion: it adds the new sites first, then chooses those that stay.
 */
public final class Closing {
  private Closing() {}

  static Optimiser.Found run(Problem problem, Control control) {
    List<Observation> fixed = new ArrayList<>(problem.fixed());
    if (!problem.kits().isEmpty()) {
      List<Observation> today =
          Repeats.in(problem.model(), Design.observing(problem.today())).distinct().observations();
      Set<Observation> present = new HashSet<>(today);
      Optimiser.run(problem.keeping(today), control.stage(0, 0.5)).design().observations().stream()
          .filter(o -> !present.contains(o))
          .forEach(fixed::add);
    }
    List<Observation> stay = new ArrayList<>(alone(problem).values());
    Optional<Problem> choice = asChoice(problem, fixed);
    if (choice.isPresent()) {
      Set<Site> kept =
          new HashSet<>(Optimiser.run(choice.get(), control.stage(0.5, 1)).design().sites());
      stay.removeIf(station -> !kept.contains(station.site()));
    } else {
      List<Observation> twins = new ArrayList<>(problem.limits().closable());
      // Each removal takes the first of equal stations, which is the one that is alone.
      stay.forEach(twins::remove);
      stay.addAll(twins.subList(0, twins.size() - problem.closing()));
    }
    fixed.addAll(stay);
    return Optimiser.scored(problem.keeping(fixed), List.of(), List.of());
  }

  /** Returns the first station at each place. Their twins close before any of them. */
  private static Map<Site, Observation> alone(Problem problem) {
    Map<Site, Observation> alone = new LinkedHashMap<>();
    problem.limits().closable().forEach(station -> alone.putIfAbsent(station.site(), station));
    Primary.sites(problem.fixed()).forEach(alone::remove);
    return alone;
  }

  /** Returns the search for the stations that stay beside these, unless only twins close. */
  public static Optional<Problem> asChoice(Problem problem, List<Observation> fixed) {
    Map<Site, Observation> alone = alone(problem);
    int staying = problem.limits().closable().size() - problem.closing();
    Function<Site, List<Observation>> kit =
        site -> List.of(alone.getOrDefault(site, Observation.at(site)));
    return staying >= alone.size()
        ? Optional.empty()
        : Optional.of(
            problem
                .keeping(fixed)
                .placing(
                    Collections.nCopies(staying, kit),
                    List.copyOf(alone.keySet()),
                    List.of(),
                    problem.effort(),
                    SiteRules.NONE));
  }
}
