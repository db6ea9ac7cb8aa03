package stakeout.designs.internal.goal;

import java.util.Optional;
import stakeout.core.InputException;
import stakeout.core.NumericalException;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.Prices;
import stakeout.designs.internal.problem.Request;
import stakeout.designs.internal.problem.ScoredDesign;
import stakeout.designs.internal.shared.UnmetGoal;

/**
 * The cheapest design that meets a value. The fewest sites that meet it give a first cost, and
 * searches for ever closer budgets then find the least that still does.
 */
final class CheapestReach {

  /** The searches end once the least budget is known to within this share. */
  private static final double CLOSE = 0.01;

  private static final int QUICK_SEARCHES = 8;
  private static final int FULL_SEARCHES = 4;
  private static final double QUICK = 0.05;

  /** Full searches seldom need less than this share of the money that quick ones do. */
  private static final double FULL_SHARE = 0.8;

  private final Request request;
  private final Prices prices;
  private final Control control;

  CheapestReach(Request request, Prices prices, Control control) {
    this.request = request;
    this.prices = prices;
    this.control = control;
  }

  Answer find() {
    if (request.hasOnePrice()) {
      return new Budget(request, prices).fewest(control);
    }
    ScoredDesign fewest = new Budget(request, prices).fewest(control.stage(0, 0.3)).found();
    ScoredDesign quick = halved(fewest, 0, QUICK_SEARCHES, QUICK, control.stage(0.3, 0.5));
    return Answer.of(
        halved(quick, FULL_SHARE * cost(quick), FULL_SEARCHES, 0.5, control.stage(0.5, 1)));
  }

  private ScoredDesign halved(
      ScoredDesign start, double low, int searches, double effort, Control stage) {
    ScoredDesign best = start;
    double failing = low;
    for (int k = 0;
        k < searches
            && Math.abs(cost(best) - failing) > CLOSE * cost(best)
            && !control.shouldStop();
        k++) {
      double budget = (failing + cost(best)) / 2;
      Optional<ScoredDesign> meeting =
          bought(budget, effort, stage.stage((double) k / searches, (k + 1.0) / searches))
              .filter(found -> found.value() <= request.reach);
      best = meeting.orElse(best);
      failing =
          meeting.isEmpty() ? budget : failing < cost(best) ? failing : FULL_SHARE * cost(best);
    }
    return best;
  }

  private Optional<ScoredDesign> bought(double budget, double effort, Control stage) {
    Request spending =
        request.with(
            r -> {
              r.reach = 0;
              r.budget = budget;
              r.effort = effort;
            });
    try {
      return Optional.of(new Budget(spending, prices).spend(stage).found());
    } catch (UnmetGoal | InputException | NumericalException tooLittleMoney) {
      return Optional.empty();
    }
  }

  private static double cost(ScoredDesign design) {
    return design.cost().orElseThrow();
  }
}
