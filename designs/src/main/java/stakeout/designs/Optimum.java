package stakeout.designs;

import com.google.common.base.Suppliers;
import com.google.common.collect.Sets;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import stakeout.core.Design;
import stakeout.core.Observation;
import stakeout.core.Score;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.Primary;
import stakeout.designs.internal.discrete.ClosePairs;
import stakeout.designs.internal.discrete.Contributions;
import stakeout.designs.internal.goal.Answer;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.Request;
import stakeout.designs.internal.problem.ScoredDesign;
import stakeout.designs.internal.problem.SearchMethod;
import stakeout.designs.internal.route.RouteCost;

/** The best design that a search found. */
public final class Optimum {
  private final Answer answer;
  private final Request request;
  private final Supplier<Problem> problem;
  private final Supplier<Contributions> contributions;
  private final boolean stoppedEarly;

  Optimum(Answer answer, Request request, boolean stoppedEarly) {
    this.answer = answer;
    this.request = request;
    this.problem =
        Suppliers.memoize(
            () -> {
              int closing =
                  request.saving == null
                      ? request.closing
                      : closedIn(answer.found().design(), request);
              int staying = Primary.sites(request.closable).size() - closing;
              int sites =
                  Math.max(
                      request.keptSites().size(),
                      Primary.sites(answer.found().design().observations()).size()
                          - Math.max(0, staying));
              return request
                  .with(
                      r -> {
                        r.size = request.reach > 0 || request.prices != null ? sites : r.size;
                        r.start = List.of();
                        r.closing = closing;
                      })
                  .problem();
            });
    this.contributions = Suppliers.memoize(() -> new Contributions(problem.get(), answer.found()));
    this.stoppedEarly = stoppedEarly;
  }

  /** Twins are equal, so stations are told apart by identity. */
  private static int closedIn(Design design, Request request) {
    Set<Observation> closed = Sets.newIdentityHashSet();
    closed.addAll(request.closable);
    design.observations().forEach(closed::remove);
    return closed.size();
  }

  /** Returns the design, kept sites included. */
  public Design design() {
    return answer.found().design();
  }

  /** Returns its score, computed afresh and not by the search's coarser rule. */
  public Score score() {
    return answer.found().score();
  }

  /** Returns the criterion's name. */
  public String criterion() {
    return request.criterion.name();
  }

  /** Returns the score of today's stations, if there are enough of them to have one. */
  public Optional<Score> before() {
    return contributions.get().before();
  }

  /** Returns the new sites in order of worth, so that the first k are a good plan for k. */
  public List<Step> added() {
    return contributions.get().added();
  }

  /** Returns the closed stations, the least missed first. Their values count all the new sites. */
  public List<Step> closed() {
    return contributions.get().closed();
  }

  /**
   * Returns up to this many substitutes for a new site, the best first. They obey the same rules.
   */
  public List<Spare> spares(Site site, int count) {
    return contributions.get().spares(site, Checks.between("the number of spares", count, 0, 100));
  }

  /**
   * Returns the design's close pairs: two sites within half the radius of one site's share of the
   * ground. No site is in two.
   */
  public List<List<Site>> closePairs() {
    return new ClosePairs(problem.get(), design().sites().size()).among(design().sites());
  }

  /** Tells whether each site was judged by its neighbourhood, and not by the whole network. */
  public boolean searchedLocally() {
    return SearchMethod.isLocal(problem.get());
  }

  /** Tells whether the time limit or a request ended the search. */
  public boolean stoppedEarly() {
    return stoppedEarly;
  }

  /** Returns the best lower bound that applies. The design is at least bound ÷ value efficient. */
  public Optional<Bound> bound() {
    return answer.bound();
  }

  /** Returns the next best designs of an {@link Search#exhaustive} search, the best first. */
  public List<Optimum> runnersUp() {
    return others(answer.runnersUp());
  }

  /** Returns the design found at each size that {@link Search#reach} tried, the smallest first. */
  public List<Optimum> curve() {
    return others(answer.curve());
  }

  /** Returns what the design costs, if the search had {@link Costs}. */
  public OptionalDouble cost() {
    return answer.found().cost();
  }

  /** Returns the outings, if the costs had {@link Costs#withTravel}. Stops index {@link #added}. */
  public List<Outing> routes() {
    if (!(request.cost instanceof RouteCost route)) {
      return List.of();
    }
    return route.outings(
        answer.found().bought(), added().stream().map(Step::site).toList()::indexOf);
  }

  private List<Optimum> others(List<ScoredDesign> designs) {
    return designs.stream()
        .map(found -> new Optimum(Answer.of(found), request, stoppedEarly))
        .toList();
  }

  @Override
  public String toString() {
    return criterion()
        + " "
        + Checks.show(score().value())
        + " at "
        + Checks.abbreviate(design().sites());
  }
}
