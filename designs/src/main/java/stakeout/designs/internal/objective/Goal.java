package stakeout.designs.internal.objective;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import stakeout.core.Criterion;
import stakeout.core.ErrorCriterion;
import stakeout.core.Functional;
import stakeout.core.Model;
import stakeout.core.Prior;
import stakeout.core.Summary;
import stakeout.core.internal.criteria.BayesRisk;
import stakeout.core.internal.criteria.MovableError;
import stakeout.core.internal.criteria.Mspe;

/**
 * A criterion taken apart: the criterion under fixed parameters, and the models that it runs over.
 *
 * @param worst whether the largest weighted value counts, and not their sum
 */
public record Goal(Criterion base, List<Prior.Scenario> scenarios, boolean worst) {
  /** Takes a criterion apart, with about this many scenarios for a prior. */
  public static Goal of(Model model, Criterion criterion, int sites, int count) {
    if (criterion instanceof WorstCase worstCase) {
      return new Goal(worstCase.inner(), worstCase.cases(model, sites), true);
    }
    if (criterion instanceof BayesRisk risk && !(risk.criterion() instanceof WorstCase)) {
      List<Goal> inner = new ArrayList<>();
      List<Prior.Scenario> scenarios = new ArrayList<>();
      for (Prior.Scenario outer : risk.prior().scenarios(model, count)) {
        inner.add(of(outer.model(), risk.criterion(), sites, count));
        inner
            .get(inner.size() - 1)
            .scenarios
            .forEach(
                s -> scenarios.add(new Prior.Scenario(s.model(), s.weight() * outer.weight())));
      }
      // The far tails of an unbounded prior cannot move a design, but can be ill-conditioned.
      return new Goal(
          inner.get(0).base, scenarios.stream().filter(s -> s.weight() > 1e-7).toList(), false);
    }
    return new Goal(criterion, List.of(new Prior.Scenario(model, 1)), false);
  }

  /** Returns the base criterion if its errors have exact gradients. */
  public Optional<ErrorCriterion> differentiable() {
    return base instanceof ErrorCriterion error && error.measure() instanceof MovableError.Source
        ? Optional.of(error)
        : Optional.empty();
  }

  public boolean isMaximum() {
    return base instanceof ErrorCriterion error && error.summary() == Summary.MAXIMUM;
  }

  public boolean isMspe() {
    return base instanceof ErrorCriterion error && error.measure() == Mspe.INSTANCE;
  }

  /** Returns the listed targets, or an empty list when the whole domain counts. */
  public List<Functional> targets() {
    return base instanceof ErrorCriterion error ? error.targets() : List.of();
  }
}
