package stakeout.designs.internal.problem;

import java.util.List;
import java.util.Optional;
import stakeout.core.Observation;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.blup.Repeats;
import stakeout.core.internal.shared.criteria.QuantitySum;

/**
 * One quantity's share in a search.
 *
 * @param problem the same search as that quantity alone sees it
 */
public record Share(QuantitySum.Part part, Problem problem) {

  /** Returns one for each quantity, or none if the criterion is of a single one. */
  public static List<Share> of(Problem whole) {
    return whole.criterion() instanceof QuantitySum sum
        ? sum.parts().stream().map(part -> new Share(part, narrowed(whole, part))).toList()
        : List.of();
  }

  private static Problem narrowed(Problem whole, QuantitySum.Part part) {
    List<Observation> closable =
        whole.request().closable.stream().flatMap(visit -> main(part, visit).stream()).toList();
    Request own =
        whole
            .request()
            .with(
                r -> {
                  r.model = part.model();
                  r.criterion = part.criterion();
                  r.closing = Math.min(r.closing, closable.size());
                  r.closable = closable;
                });
    return new Problem(own, distinct(part, whole.fixed()), whole.protocols());
  }

  private static Optional<Observation> main(QuantitySum.Part part, Observation visit) {
    return part.readings().apply(visit).stream().findFirst();
  }

  private static List<Observation> distinct(QuantitySum.Part part, List<Observation> visits) {
    List<Observation> all = part.readingsOf(visits);
    int[] first = Repeats.firstOccurrences(part.model(), all);
    return Indices.pick(all, Indices.where(first.length, i -> first[i] == i));
  }

  /** Returns the reading that a table of gains follows for a visit, if the visit gives any. */
  public Optional<Observation> main(Observation visit) {
    return main(part, visit);
  }

  /** Returns all that some visits give, less what only repeats. */
  public List<Observation> readings(List<Observation> visits) {
    return distinct(part, visits);
  }
}
