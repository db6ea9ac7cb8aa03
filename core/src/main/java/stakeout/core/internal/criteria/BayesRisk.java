package stakeout.core.internal.criteria;

import java.util.List;
import java.util.stream.Stream;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Prior;
import stakeout.core.Score;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.criteria.OverScenarios;
import stakeout.core.internal.shared.criteria.VariableSum;

/** The mean of a criterion under a prior. For SMSPE it is the mean of the supremum. */
public record BayesRisk(Criterion criterion, Prior prior) implements OverScenarios {
  /** About as many as a prior's own mean takes. */
  private static final int USUAL_SCENARIOS = 300;

  private static final int FEWEST_SCENARIOS = 3;

  @Override
  public List<Prior.Scenario> scenarios(Model model, int sites, int count) {
    return prior.scenarios(model, count);
  }

  @Override
  public Score score(Model model, Design design, Solvers solvers) {
    if (Double.isInfinite(solvers.spareSeconds())) {
      return prior.risk(criterion, model, design, solvers);
    }
    long start = System.nanoTime();
    Score central = mean(prior.scenarios(model, 1), design, solvers);
    double affordable = solvers.spareSeconds() / (1e-9 * (System.nanoTime() - start));
    if (affordable >= USUAL_SCENARIOS) {
      return prior.risk(criterion, model, design, solvers);
    }
    List<Prior.Scenario> few = prior.scenarios(model, (int) Math.max(FEWEST_SCENARIOS, affordable));
    Score mean = mean(few, design, solvers);
    String note = "time was short, so the mean under the prior is of only a few of its values";
    return new Score(
        mean.value(),
        mean.error() + Math.abs(mean.value() - central.value()),
        mean.solver(),
        Stream.concat(Stream.of(note), central.warnings().stream()).toList());
  }

  private Score mean(List<Prior.Scenario> scenarios, Design design, Solvers solvers) {
    List<Score> scores =
        scenarios.stream().map(one -> criterion.score(one.model(), design, solvers)).toList();
    return VariableSum.weighted(
        scores, scenarios.stream().mapToDouble(Prior.Scenario::weight).toArray());
  }
}
