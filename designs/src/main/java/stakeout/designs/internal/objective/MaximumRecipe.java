package stakeout.designs.internal.objective;

import stakeout.core.ErrorCriterion;
import stakeout.core.Model;
import stakeout.core.internal.criteria.Mspe;
import stakeout.core.internal.criteria.Targets;
import stakeout.designs.internal.swap.ErrorSwaps;
import stakeout.designs.internal.swap.Pool;
import stakeout.designs.internal.swap.Swaps;

/** The greatest error, smoothed. */
record MaximumRecipe(ErrorCriterion errors) implements Recipe {
  @Override
  public Objective objective(Objectives search, Model model, Resolution resolution) {
    ErrorEvaluator evaluator = search.errors(model, errors);
    if (search.isLine()) {
      return SoftMaximum.alongLine(evaluator, search.domain, resolution.power());
    }
    Targets places = evaluator.targets(search.places(errors, resolution), search.sample.size());
    return new SoftMaximum(evaluator, search.domain, places, resolution.power());
  }

  @Override
  public Swaps swaps(Objectives search, Pool pool, Resolution resolution) {
    return new ErrorSwaps(pool, search.places(errors, resolution));
  }

  @Override
  public double cost(Objectives search, Resolution resolution) {
    return (isMspe() ? 1 : 4) * search.cost(search.nodes(this, resolution));
  }

  @Override
  public boolean isMaximum() {
    return true;
  }

  @Override
  public boolean isMspe() {
    return errors.measure() == Mspe.INSTANCE;
  }
}
