package stakeout.designs.internal.revise;

import java.util.ArrayList;
import java.util.List;
import stakeout.core.Observation;
import stakeout.core.internal.blup.Repeats;
import stakeout.designs.internal.search.Problem;

/**
 * The stations that may close.
 *
 * @param stations those that tell something of their own
 * @param repeats those that only repeat another, under a model with no nugget or noise, and close
 * @param openRepeats such stations beyond the number to close
 */
record Closures(
    List<Observation> stations, List<Observation> repeats, List<Observation> openRepeats) {
  static Closures of(Problem problem) {
    List<Observation> today = problem.today();
    int[] first = Repeats.firstOccurrences(problem.model(), today);
    List<Observation> stations = new ArrayList<>();
    List<Observation> repeats = new ArrayList<>();
    for (int i = problem.fixed().size(); i < first.length; i++) {
      (first[i] == i ? stations : repeats).add(today.get(i));
    }
    int closing = Math.min(problem.closing(), repeats.size());
    return new Closures(
        stations, repeats.subList(0, closing), repeats.subList(closing, repeats.size()));
  }
}
