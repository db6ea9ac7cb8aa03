package stakeout.study.internal.command.optimize;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Sets;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.core.NumericalException;
import stakeout.core.Site;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.criteria.WeightedTargets;
import stakeout.designs.Optimum;
import stakeout.designs.Step;
import stakeout.study.internal.Blame;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.problem.Proposal;

/**
 * A user's proposal under the study's own model.
 *
 * @param random the mean value of random choices of its size
 * @param asGood the fewest of the search's new sites that do as well, or the most of its closings;
 *     none if no number does
 */
record ScoredProposal(
    Proposal proposal, Design design, double value, double random, OptionalInt asGood) {

  private static final int DRAWS = 12;

  /** A score of more stations takes seconds, so they get a quarter of the draws. */
  private static final int MANY = 2000;

  /** So many stations stay open in any case, since a trend needs some. */
  private static final int LEAST_OPEN = 5;

  static ScoredProposal of(Proposal proposal, Problem study, Optimum plan) {
    Optimum own =
        Blame.on(
            "the proposal '" + proposal.name() + "': ",
            () -> study.assessed(proposal.design().observations()));
    // In another order, the plan's own sites would differ from it by round-off.
    boolean same =
        HashMultiset.create(own.design().observations())
            .equals(HashMultiset.create(plan.design().observations()));
    double value = (same ? plan : own).score().value();
    return new ScoredProposal(
        proposal,
        own.design(),
        value,
        random(proposal, study),
        proposal.closes()
            ? mostClosed(proposal, value, study, plan)
            : fewestAdded(proposal, value, study, plan));
  }

  private static List<Site> closable(Proposal proposal, Problem study) {
    Set<Site> shielded = Sets.newIdentityHashSet();
    study.constraints().stations().ifPresent(stations -> shielded.addAll(stations.shielded()));
    List<Site> all = WeightedTargets.sites(proposal.base());
    List<Site> free = all.stream().filter(site -> !shielded.contains(site)).toList();
    return free.size() < proposal.sites().size() ? all : free;
  }

  private static double random(Proposal proposal, Problem study) {
    int size = proposal.sites().size();
    long[] seeds =
        new SplittableRandom(study.run().seed())
            .longs(proposal.base().size() + size > MANY ? DRAWS / 4 : DRAWS)
            .toArray();
    Optional<List<Site>> listed =
        proposal.closes()
            ? Optional.of(closable(proposal, study))
            : study.constraints().candidates().map(Design::sites);
    IntFunction<OptionalDouble> value =
        k -> {
          List<Site> drawn = RandomSites.of(listed, study.inputs().mapped(), size, seeds[k]);
          try {
            return OptionalDouble.of(
                study.assessed(proposal.design(drawn).observations()).score().value());
          } catch (InputException | NumericalException tooFewForTheTrend) {
            return OptionalDouble.empty();
          }
        };
    return Parallel.map(seeds.length, 24 * Math.pow(proposal.base().size() + size, 2), value)
        .stream()
        .flatMapToDouble(OptionalDouble::stream)
        .average()
        .orElse(Double.NaN);
  }

  /** A design that is scored again may differ in its last digits. */
  private static boolean isAsGood(double own, double value) {
    return own <= value * (1 + 1e-9);
  }

  private static OptionalInt fewestAdded(
      Proposal proposal, double value, Problem study, Optimum plan) {
    List<Step> steps = plan.closed().isEmpty() ? plan.added() : List.of();
    OptionalInt among =
        IntStream.rangeClosed(1, steps.size())
            .filter(count -> isAsGood(steps.get(count - 1).value(), value))
            .findFirst();
    if (among.isPresent() || value <= 0) {
      return among;
    }
    try {
      return OptionalInt.of(study.beside(proposal.base()).reach(value).run().added().size());
    } catch (InputException | NumericalException outOfReach) {
      return OptionalInt.empty();
    }
  }

  private static OptionalInt mostClosed(
      Proposal proposal, double value, Problem study, Optimum plan) {
    List<Step> steps = plan.added().isEmpty() ? plan.closed() : List.of();
    int among = (int) steps.stream().takeWhile(step -> isAsGood(step.value(), value)).count();
    List<Site> free = closable(proposal, study);
    int most = Math.min(free.size(), proposal.base().size() - LEAST_OPEN);
    if (among < steps.size() || most <= among) {
      return OptionalInt.of(among);
    }
    double today = study.assessed(proposal.base()).score().value();
    try {
      List<Step> order =
          study
              .beside(
                  free.size() == proposal.base().size()
                      ? List.of()
                      : proposal.design(free).observations())
              .close(Design.of(free), most)
              .closingOrder();
      long count = order.stream().takeWhile(step -> isAsGood(today + step.value(), value)).count();
      return OptionalInt.of(Math.max(among, (int) count));
    } catch (InputException | NumericalException tooFewForTheTrend) {
      return among > 0 ? OptionalInt.of(among) : OptionalInt.empty();
    }
  }
}
