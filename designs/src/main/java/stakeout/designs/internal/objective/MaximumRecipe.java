package stakeout.designs.internal.objective;

import java.util.List;
import stakeout.core.ErrorCriterion;
import stakeout.core.Functional;
import stakeout.core.Model;
import stakeout.core.internal.criteria.Mspe;
import stakeout.core.internal.criteria.Targets;
import stakeout.designs.internal.swap.Pool;
import stakeout.designs.internal.swap.Swaps;
import stakeout.designs.internal.swap.WorstSwaps;

/** The greatest error, smoothed. */
record MaximumRecipe(ErrorCriterion criterion) implements Recipe {
  @Override
  public Objective objective(Objectives search, Model model, Resolution resolution) {
    ErrorEvaluator errors = search.errors(model, criterion);
    if (search.isLine()) {
      return SoftMaximum.alongLine(errors, search.domain, resolution.power());
    }
    Targets places = errors.targets(search.places(resolution), search.sample.size());
    return new SoftMaximum(errors, search.domain, places, resolution.power());
  }

  @Override
  public Swaps swaps(Objectives search, Pool pool, Resolution resolution) {
    return new WorstSwaps(pool, search.places(resolution));
  }

  @Override
  public double cost(Objectives search, Resolution resolution) {
    return (isMspe() ? 1 : 4) * search.cost(search.nodes(this, resolution));
  }

  @Override
  public List<Functional> targets() {
    return List.of();
  }

  @Override
  public boolean isMaximum() {
    return true;
  }

  @Override
  public boolean isMspe() {
    return criterion.measure() == Mspe.INSTANCE;
  }
}
