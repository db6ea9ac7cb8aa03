package stakeout.designs.internal.objective;

import java.util.ArrayList;
import java.util.List;
import stakeout.core.Criterion;
import stakeout.core.Model;
import stakeout.core.Prior;
import stakeout.core.internal.shared.criteria.OverScenarios;

/**
 * The models that a criterion runs over, and its recipe under each.
 *
 * @param worst whether the largest weighted value counts, and not their sum
 */
public record ScenarioSet(Recipe recipe, List<Prior.Scenario> scenarios, boolean worst) {
  /** Takes about this many scenarios for a prior, for designs of this many sites. */
  public static ScenarioSet of(Model model, Criterion criterion, int sites, int count) {
    if (!(criterion instanceof OverScenarios over)) {
      return new ScenarioSet(Recipe.of(criterion), List.of(new Prior.Scenario(model, 1)), false);
    }
    if (over.isWorstCase()) {
      return new ScenarioSet(
          Recipe.of(over.criterion()), over.scenarios(model, sites, count), true);
    }

    List<Prior.Scenario> scenarios = new ArrayList<>();
    for (Prior.Scenario outer : over.scenarios(model, sites, count)) {
      ScenarioSet inner = of(outer.model(), over.criterion(), sites, count);

      for (Prior.Scenario each :
          inner.worst ? List.of(new Prior.Scenario(outer.model(), 1)) : inner.scenarios) {
        scenarios.add(new Prior.Scenario(each.model(), each.weight() * outer.weight()));
      }
    }
    // The far tails of an unbounded prior cannot move a design, but can be ill-conditioned.
    return new ScenarioSet(
        recipeOf(criterion), scenarios.stream().filter(s -> s.weight() > 1e-7).toList(), false);
  }

  /** Returns the recipe under any prior or regret, without working out their scenarios. */
  public static Recipe recipeOf(Criterion criterion) {
    if (!(criterion instanceof OverScenarios over)) {
      return Recipe.of(criterion);
    }
    return over.isWorstCase() || isWorstCase(over.criterion())
        ? Recipe.of(over.criterion())
        : recipeOf(over.criterion());
  }

  public static boolean isWorstCase(Criterion criterion) {
    return criterion instanceof OverScenarios over && over.isWorstCase();
  }

  public double[] weights() {
    return scenarios.stream().mapToDouble(Prior.Scenario::weight).toArray();
  }
}
