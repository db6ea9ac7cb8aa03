package stakeout.designs.internal.gains;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import stakeout.core.Domain;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.criteria.QuantitySum;
import stakeout.designs.internal.objective.Partition;
import stakeout.designs.internal.problem.Item;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.Share;

/** What a revision is judged on, for one quantity or for several, and the gains that follow. */
public final class SearchTargets {

  private final List<Share> shares;
  private final List<FieldTargets> each;

  public SearchTargets(Problem problem) {
    this(problem, own -> new FieldTargets(own, false, quantities(problem)));
  }

  private SearchTargets(Problem problem, Function<Problem, FieldTargets> targets) {
    List<Share> all = Share.of(problem);
    this.shares = all;
    this.each =
        all.isEmpty()
            ? List.of(targets.apply(problem))
            : Parallel.map(all.size(), k -> targets.apply(all.get(k).problem()));
  }

  /**
   * Returns the targets of the criterion's own score, if a table of this many items can hold them.
   */
  public static SearchTargets asScored(Problem problem, int items) {
    return new SearchTargets(
        problem, own -> FieldTargets.asScored(own, items, quantities(problem)));
  }

  private static int quantities(Problem problem) {
    return problem.criterion() instanceof QuantitySum sum ? sum.parts().size() : 1;
  }

  /** Returns the length, area or volume of a domain's bounding box. */
  public static double size(Domain domain) {
    return IntStream.range(0, domain.dimension())
        .mapToDouble(a -> (domain.upper(a) - domain.lower(a)) * domain.unitLength(a))
        .reduce(1, (a, b) -> a * b);
  }

  /** As {@link FieldTargets#finerThan}, for targets that are {@link #isLocal}. */
  public Partition.Urgency finerThan(List<Site> places, double share) {
    return each.stream()
        .filter(FieldTargets::isLocal)
        .findFirst()
        .orElseThrow()
        .finerThan(places, share);
  }

  public boolean isLocal() {
    return each.stream().anyMatch(FieldTargets::isLocal);
  }

  /** Tells whether each target's loss is its weight times its error, which makes steps cheap. */
  public boolean isLinear() {
    return each.stream().allMatch(FieldTargets::isLinear);
  }

  public int targetCount() {
    return each.stream().mapToInt(FieldTargets::targetCount).sum();
  }

  /** Several quantities average over several models already. */
  public int scenariosToPolish() {
    return Math.max(1, each.get(0).scenariosToPolish() / each.size());
  }

  /** Returns as many scenarios as a score takes, where a table of this many items is small. */
  public int scenariosToScore(int items) {
    return Math.max(1, each.get(0).scenariosToScore(items) / each.size());
  }

  /** Returns the rough size of the criterion: that of a field of which nothing is known. */
  public double scale() {
    return shares.isEmpty()
        ? each.get(0).scale()
        : IntStream.range(0, each.size())
            .mapToDouble(k -> shares.get(k).part().weight() * each.get(k).scale())
            .sum();
  }

  /** Returns the gains of some items, of which the closings come first, from a choice of them. */
  public Gains gains(int scenarioCount, List<Observation> fixed, List<Item> items, BitSet chosen) {
    return shares.isEmpty()
        ? each.get(0).gains(scenarioCount, fixed, items, chosen)
        : new SummedGains(shares, each, scenarioCount, fixed, items, chosen);
  }
}
