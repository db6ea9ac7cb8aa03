package stakeout.designs.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.Primary;
import stakeout.core.internal.blup.Repeats;
import stakeout.designs.internal.siting.SiteRules;

/**
 * Closes stations under any criterion: it adds the new sites first, then chooses those that stay.
 */
final class Closing {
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
    // Of stations at one place, all but the first close before any other.
    Set<Site> seen = new HashSet<>(Primary.sites(problem.fixed()));
    Map<Site, Observation> alone = new LinkedHashMap<>();
    List<Observation> twins = new ArrayList<>();
    for (Observation station : problem.limits().closable()) {
      if (seen.add(station.site())) {
        alone.put(station.site(), station);
      } else {
        twins.add(station);
      }
    }
    int staying = problem.limits().closable().size() - problem.closing();
    List<Observation> stay = new ArrayList<>(alone.values());
    if (staying >= alone.size()) {
      stay.addAll(twins.subList(0, staying - alone.size()));
      return Optimiser.scored(
          problem.keeping(Stream.concat(fixed.stream(), stay.stream()).toList()),
          List.of(),
          List.of());
    }
    Function<Site, List<Observation>> kit =
        site -> List.of(alone.getOrDefault(site, Observation.at(site)));
    Problem choice =
        problem
            .keeping(fixed)
            .placing(
                Collections.nCopies(staying, kit),
                List.copyOf(alone.keySet()),
                List.of(),
                problem.effort(),
                SiteRules.NONE);
    Set<Site> kept = new HashSet<>(Optimiser.run(choice, control.stage(0.5, 1)).design().sites());
    stay.removeIf(station -> !kept.contains(station.site()));
    return Optimiser.scored(
        problem.keeping(Stream.concat(fixed.stream(), stay.stream()).toList()),
        List.of(),
        List.of());
  }
}
