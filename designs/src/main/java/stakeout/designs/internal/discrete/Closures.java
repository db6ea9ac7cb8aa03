package stakeout.designs.internal.discrete;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stakeout.core.Observation;
import stakeout.core.internal.shared.blup.Repeats;
import stakeout.designs.internal.problem.Item;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.Saving;

/**
 * The stations that may close.
 *
 * @param fixed the observations that may not
 * @param stations those that tell something of their own
 * @param repeats those that only repeat another, under a model with no nugget or noise, and close
 * @param openRepeats such stations beyond the number to close
 */
public record Closures(
    List<Observation> fixed,
    List<Observation> stations,
    List<Observation> repeats,
    List<Observation> openRepeats) {
  public static Closures of(Problem problem) {
    List<Observation> today = problem.today();
    int[] first = Repeats.firstOccurrences(problem.model(), today);
    List<Observation> stations = new ArrayList<>();
    List<Observation> repeats = new ArrayList<>();
    for (int i = problem.fixed().size(); i < first.length; i++) {
      (first[i] == i ? stations : repeats).add(today.get(i));
    }
    Saving saving = problem.request().saving;
    int closing = saving == null ? Math.min(problem.closing(), repeats.size()) : 0;
    for (double saved = 0; saving != null && closing < repeats.size() && saved < saving.least(); ) {
      saved += saving.runningCost().applyAsDouble(repeats.get(closing++).site());
    }
    return new Closures(
        problem.fixed(),
        stations,
        repeats.subList(0, closing),
        repeats.subList(closing, repeats.size()));
  }

  /** Returns the items of a search: the closing of each station, and then what is on offer. */
  List<Item> before(List<Item> offered) {
    return Stream.concat(stations.stream().map(Item::closing), offered.stream()).toList();
  }

  /** Returns today's observations but for those that a choice closes. */
  public List<Observation> staying(List<Item> chosen) {
    Set<Observation> closed = closedBy(chosen);
    List<Observation> stay = new ArrayList<>(fixed);
    stations.stream().filter(station -> !closed.remove(station)).forEach(stay::add);
    stay.addAll(openRepeats);
    return stay;
  }

  /** Twins are equal, so stations are told apart by identity. */
  static Set<Observation> closedBy(List<Item> chosen) {
    return chosen.stream()
        .filter(Item::closes)
        .map(Item::main)
        .collect(Collectors.toCollection(Sets::newIdentityHashSet));
  }
}
