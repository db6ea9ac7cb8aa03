package stakeout.designs.internal.objective;

import java.util.Optional;
import stakeout.core.ErrorCriterion;
import stakeout.core.Model;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.criteria.ErrorFunction;
import stakeout.core.internal.shared.criteria.MovableError;
import stakeout.core.internal.shared.criteria.Targets;
import stakeout.core.internal.shared.criteria.WeightedTargets;
import stakeout.designs.internal.swap.ErrorSwaps;
import stakeout.designs.internal.swap.Pool;
import stakeout.designs.internal.swap.Swaps;

/** A function of the errors: its slopes weigh their gradients, and its losses score exchanges. */
record FunctionRecipe(ErrorFunction function) implements Recipe {
  /** An exchange changes errors by much, so its losses must be blunt. */
  private static final double BLUNT = 40;

  @Override
  public Objective objective(Objectives search, Model model, Resolution resolution) {
    ErrorEvaluator evaluator = search.errors(model, errors());
    WeightedTargets weighted = search.weighted(errors(), resolution);
    Targets targets = evaluator.targets(weighted.targets(), search.sample.size());
    ErrorFunction.Smooth smooth =
        function.over(model, search.solvers, weighted, resolution.power());
    return (observations, gradient) -> {
      MovableError error = evaluator.of(observations);
      double[] slopes = new double[targets.size()];
      double value = smooth.value(error.errors(targets), slopes);
      int[] felt = Indices.where(slopes.length, t -> slopes[t] > 0);
      if (gradient != null && felt.length > 0) {
        error.weightedSum(
            targets.select(felt, gradient.rows), Vectors.select(slopes, felt), gradient);
      }
      return value;
    };
  }

  @Override
  public Swaps swaps(Objectives search, Pool pool, Resolution resolution) {
    WeightedTargets weighted = search.weighted(errors(), resolution);
    ErrorFunction.Smooth smooth = function.over(pool.model, search.solvers, weighted, BLUNT);
    return new ErrorSwaps(
        pool,
        weighted.targets(),
        before -> {
          ErrorFunction.Loss loss = smooth.near(before);
          return after -> {
            double sum = 0;
            for (int t = 0; t < after.length; t++) {
              sum += loss.at(t, after[t]);
            }
            return sum;
          };
        },
        function.isSum() ? 12 : 1.5);
  }

  @Override
  public double cost(Objectives search, Resolution resolution) {
    int nodes = search.weighted(errors(), resolution).weights().length;
    return (valuesClosePairs() ? 4 : 1) * search.cost(nodes) + 200.0 * nodes;
  }

  @Override
  public ErrorCriterion errors() {
    return function.errors();
  }

  @Override
  public boolean isMaximum() {
    return !function.isSum();
  }

  @Override
  public boolean countsTheNugget() {
    return !function.isSum();
  }

  @Override
  public Optional<TargetLosses> losses() {
    return function.isSum() && !valuesClosePairs()
        ? Optional.of(
            (model, solvers, targets) ->
                Optional.of(function.over(model, solvers, targets, BLUNT).near(new double[0])))
        : Optional.empty();
  }
}
