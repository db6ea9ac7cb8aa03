package stakeout.core.internal.criteria;

import java.util.List;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Prior;
import stakeout.core.Score;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.criteria.OverScenarios;

/** The mean of a criterion under a prior. For SMSPE it is the mean of the supremum. */
public record BayesRisk(Criterion criterion, Prior prior) implements OverScenarios {
  @Override
  public List<Prior.Scenario> scenarios(Model model, int sites, int count) {
    return prior.scenarios(model, count);
  }

  @Override
  public Score score(Model model, Design design, Solvers solvers) {
    return prior.risk(criterion, model, design, solvers);
  }
}
