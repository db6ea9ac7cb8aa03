package stakeout.designs.internal.discrete;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.designs.internal.objective.Objectives;
import stakeout.designs.internal.problem.Item;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.ScoredDesign;
import stakeout.designs.internal.problem.SearchMethod;

/** How a found design differs from today's network, and the gains of those changes. */
final class Difference {
  final Problem problem;
  final ScoredDesign found;
  final List<Observation> closed = new ArrayList<>();

  /** The closed stations that only repeated another. */
  final List<Observation> repeats = new ArrayList<>();

  final List<Observation> stay = new ArrayList<>();
  final List<Site> added;
  final boolean hasTables;

  Difference(Problem problem, ScoredDesign found) {
    this.problem = problem;
    this.found = found;
    // Twins are equal, so stations are told apart by identity.
    Set<Observation> left = Sets.newIdentityHashSet();
    left.addAll(found.design().observations());
    Set<Observation> distinct = Sets.newIdentityHashSet();
    distinct.addAll(Closures.of(problem).stations());
    for (Observation station : problem.request().closable) {
      if (left.remove(station)) {
        stay.addAll(distinct.contains(station) ? List.of(station) : List.of());
      } else {
        (distinct.contains(station) ? closed : repeats).add(station);
      }
    }
    Multiset<Observation> fixed = HashMultiset.create(problem.fixed());
    List<Site> sites = new ArrayList<>();
    for (Observation observation : found.design().observations()) {
      if (left.contains(observation) && !fixed.remove(observation)) {
        if (observation.isValue() && observation.variable() == 0) {
          sites.add(observation.site());
        }
      }
    }
    this.added = List.copyOf(sites);
    Set<Site> fresh = Set.copyOf(added);
    stay.addAll(0, problem.fixed());
    Set<Observation> known = new HashSet<>(problem.today());
    found.design().observations().stream()
        .filter(o -> !fresh.contains(o.site()) && !known.contains(o))
        .forEach(stay::add);
    this.hasTables = SearchMethod.hasGainTables(problem);
  }

  /** Returns new sites with what the design observes there, or else with the usual. */
  List<Item> items(List<Site> places) {
    Set<Observation> present = new HashSet<>(stay);
    Map<Site, List<Observation>> observed =
        found.design().observations().stream()
            .filter(o -> !hasTables && !present.contains(o))
            .distinct()
            .collect(Collectors.groupingBy(Observation::site));
    return places.stream()
        .map(
            place ->
                observed.containsKey(place)
                    ? Item.of(observed.get(place), 1)
                    : Item.of(problem.request().protocol(place), 1))
        .toList();
  }

  /** Returns the stand-ins for a criterion that has no tables. */
  Objectives objectives() {
    List<Observation> all =
        Stream.concat(
                stay.stream(), items(added).stream().flatMap(item -> item.observations().stream()))
            .toList();
    return problem.objectives(all, stay.size());
  }

  /** Tells whether the time for a criterion that has no tables is up. Tables take next to none. */
  boolean isLate() {
    return !hasTables && problem.solvers().spareSeconds() < 0;
  }
}
