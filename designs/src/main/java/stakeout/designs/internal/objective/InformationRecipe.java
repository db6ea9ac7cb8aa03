package stakeout.designs.internal.objective;

import java.util.Arrays;
import java.util.List;
import stakeout.core.Criteria;
import stakeout.core.ErrorCriterion;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.criteria.InformationCriterion;
import stakeout.designs.internal.swap.Pool;
import stakeout.designs.internal.swap.Swaps;

/** A determinant of the observations alone, whose criterion gives the gradient and exchanges. */
record InformationRecipe(InformationCriterion criterion) implements Recipe {
  @Override
  public Objective objective(Objectives search, Model model, Resolution resolution) {
    criterion.size(model, search.sample);
    return (observations, gradient) ->
        criterion.value(model, observations, search.algebra(), gradient);
  }

  @Override
  public Swaps swaps(Objectives search, Pool pool, Resolution resolution) {
    return (design, first) -> {
      List<Observation> observations = pool.observed(design);
      double value = criterion.value(pool.model, observations, search.algebra(), null);
      double power = -1.0 / criterion.size(pool.model, observations);
      Matrix changes =
          criterion
              .exchanges(pool.model, observations, pool.candidates, search.algebra())
              .rowRange(first, design.length);
      Arrays.setAll(
          changes.data,
          k ->
              changes.data[k] > 0
                  ? value * (Math.pow(changes.data[k], power) - 1)
                  : Double.POSITIVE_INFINITY);
      return changes;
    };
  }

  @Override
  public double cost(Objectives search, Resolution resolution) {
    return search.cost(2 * criterion.work() * search.sample.size());
  }

  @Override
  public ErrorCriterion errors() {
    return Criteria.imspe(criterion.domain());
  }

  @Override
  public boolean countsTheNugget() {
    return false;
  }

  @Override
  public boolean valuesClosePairs() {
    return criterion.valuesClosePairs();
  }
}
