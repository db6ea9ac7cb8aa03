package stakeout.designs.internal.goal;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Prior;
import stakeout.core.Score;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.Primary;
import stakeout.core.internal.shared.criteria.OverScenarios;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.Request;

/**
 * The worst regret: the greatest ratio, over a prior's support, of a design's value to that of the
 * best design of its size there. The best designs come from searches under the same constraints.
 */
public final class Regret implements OverScenarios {
  private static final int CASES_ON_A_LINE = 17;
  private static final int CASES = 7;

  private record Key(Model model, int sites) {}

  private final Request request;
  private final Prior prior;
  private final Map<Key, List<Prior.Scenario>> known = new ConcurrentHashMap<>();

  public Regret(Request request, Prior prior) {
    this.request = request;
    this.prior = prior;
  }

  @Override
  public Criterion criterion() {
    return request.criterion;
  }

  @Override
  public boolean isWorstCase() {
    return true;
  }

  @Override
  public List<Prior.Scenario> scenarios(Model model, int sites, int count) {
    Key key = new Key(model, sites);
    List<Prior.Scenario> cases = known.get(key);
    if (cases == null) {
      List<Model> support =
          prior.support(model, domain().dimension() == 1 ? CASES_ON_A_LINE : CASES);
      cases =
          Parallel.map(
              support.size(),
              k -> new Prior.Scenario(support.get(k), 1 / optimum(support.get(k), sites)));
      known.put(key, cases);
    }
    return cases;
  }

  private double optimum(Model model, int sites) {
    Request single =
        request.with(
            r -> {
              r.model = model;
              r.size = sites;
              r.start = List.of();
              r.effort = 0.5;
            });
    Control control = new Control((share, best) -> {}, request.seconds / CASES_ON_A_LINE);
    double value = Optimiser.search(single.problem(), control).value();
    if (!(value > 0)) {
      throw new InputException(
          "the best design of %s sites has the value %s, so a regret is no ratio; use `risk: mean`"
              .formatted(sites, Checks.show(value)));
    }
    return value;
  }

  @Override
  public Score score(Model model, Design design, Solvers solvers) {
    int sites = Primary.sites(design.observations()).size();
    Score worst = null;
    for (Prior.Scenario each : scenarios(model, sites, 0)) {
      Score score = criterion().score(each.model(), design, solvers);
      // A design that beats the search's is itself the best one known.
      double regret = Math.max(1, score.value() * each.weight());
      worst =
          worst != null && worst.value() >= regret
              ? worst
              : new Score(
                  regret, 2 * score.error() * each.weight(), score.solver(), score.warnings());
    }
    return Objects.requireNonNull(worst);
  }
}
