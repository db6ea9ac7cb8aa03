package stakeout.designs.internal.objective;

import stakeout.core.ErrorCriterion;
import stakeout.core.ErrorMeasure;
import stakeout.core.Model;
import stakeout.core.internal.shared.LazyList;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.criteria.MovableError;
import stakeout.core.internal.shared.criteria.Targets;
import stakeout.designs.internal.swap.ErrorSwaps;
import stakeout.designs.internal.swap.Pool;
import stakeout.designs.internal.swap.Swaps;

/** The greatest error, smoothed. */
record MaximumRecipe(ErrorCriterion errors) implements Recipe {
  /** The errors times the criterion's scale. */
  private record Scaled(MovableError unscaled, ErrorCriterion criterion) implements MovableError {
    private double[] times(double[] values, Targets targets) {
      return Vectors.product(values, criterion.scale(new LazyList<>(targets.size(), targets::get)));
    }

    @Override
    public double[] errors(Targets targets) {
      return times(unscaled.errors(targets), targets);
    }

    @Override
    public double weightedSum(Targets targets, double[] weights, Matrix gradient) {
      return unscaled.weightedSum(targets, times(weights, targets), gradient);
    }
  }

  @Override
  public Objective objective(Objectives search, Model model, Resolution resolution) {
    ErrorEvaluator plain = search.errors(model, errors);
    ErrorEvaluator evaluator =
        errors.isPlain()
            ? plain
            : new ErrorEvaluator(
                model,
                (m, observations, algebra) -> new Scaled(plain.of(observations), errors),
                errors.variable(),
                search.algebra());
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
    return (valuesClosePairs() ? 4 : 1) * search.cost(search.nodes(this, resolution));
  }

  @Override
  public boolean isMaximum() {
    return true;
  }

  @Override
  public boolean isMspe() {
    return errors.measure().equals(ErrorMeasure.mspe()) && errors.isPlain();
  }
}
