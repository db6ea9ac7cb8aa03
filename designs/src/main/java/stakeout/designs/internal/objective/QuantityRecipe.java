package stakeout.designs.internal.objective;

import stakeout.core.ErrorCriterion;
import stakeout.core.Model;
import stakeout.core.internal.shared.criteria.QuantitySum;
import stakeout.designs.internal.swap.Pool;
import stakeout.designs.internal.swap.Swaps;

/**
 * A sum over quantities. Where each is a sum over targets, their tables of gains are added up, and
 * otherwise it scores itself.
 */
record QuantityRecipe(QuantitySum sum) implements Recipe {

  private Recipe scored() {
    return new ScoredRecipe(sum, ScenarioSet.recipeOf(sum.parts().get(0).criterion()));
  }

  @Override
  public Objective objective(Objectives search, Model model, Resolution resolution) {
    return scored().objective(search, model, resolution);
  }

  @Override
  public Swaps swaps(Objectives search, Pool pool, Resolution resolution) {
    return scored().swaps(search, pool, resolution);
  }

  @Override
  public double cost(Objectives search, Resolution resolution) {
    return sum.parts().size() * scored().cost(search, resolution);
  }

  @Override
  public double valueShare(int observations) {
    return scored().valueShare(observations);
  }

  @Override
  public ErrorCriterion errors() {
    return scored().errors();
  }

  @Override
  public boolean isSumOverTargets() {
    return sum.parts().stream()
        .allMatch(part -> ScenarioSet.recipeOf(part.criterion()).isSumOverTargets());
  }

  @Override
  public boolean countsTheNugget() {
    return false;
  }
}
