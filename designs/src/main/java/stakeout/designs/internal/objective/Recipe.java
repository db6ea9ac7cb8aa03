package stakeout.designs.internal.objective;

import java.util.List;
import java.util.Optional;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.ErrorCriterion;
import stakeout.core.ErrorMeasure;
import stakeout.core.Functional;
import stakeout.core.Model;
import stakeout.core.Summary;
import stakeout.core.internal.shared.criteria.ErrorFunction;
import stakeout.core.internal.shared.criteria.InformationCriterion;
import stakeout.core.internal.shared.criteria.MovableError;
import stakeout.core.internal.shared.criteria.QuantitySum;
import stakeout.core.internal.shared.criteria.VariableSum;
import stakeout.designs.internal.swap.Pool;
import stakeout.designs.internal.swap.Swaps;

/** What a family of criteria brings to the search, under one model: gradient, swaps and cost. */
public interface Recipe {
  /** The one place that knows the families. */
  static Recipe of(Criterion criterion) {
    if (criterion instanceof InformationCriterion information) {
      return new InformationRecipe(information);
    }
    if (criterion instanceof VariableSum sum) {
      return new SumRecipe(sum.parts().stream().map(Recipe::of).toList(), sum.weights());
    }
    if (criterion instanceof QuantitySum sum) {
      return new QuantityRecipe(sum);
    }
    if (criterion instanceof ErrorFunction function) {
      return withGradient(function, new FunctionRecipe(function));
    }
    if (criterion instanceof ErrorCriterion error) {
      return withGradient(
          error,
          error.summary() == Summary.MEAN ? new MeanRecipe(error) : new MaximumRecipe(error));
    }
    return new ScoredRecipe(criterion, new MeanRecipe(Criteria.imspe(criterion.domain())));
  }

  private static Recipe withGradient(Criterion criterion, Recipe recipe) {
    boolean has =
        recipe.errors().measure() instanceof MovableError.Source
            && !recipe.errors().isInterpolating();
    return has ? recipe : new ScoredRecipe(criterion, recipe);
  }

  Objective objective(Objectives search, Model model, Resolution resolution);

  Swaps swaps(Objectives search, Pool pool, Resolution resolution);

  /** Returns the rough cost of one evaluation with its gradient, in nanoseconds of one core. */
  double cost(Objectives search, Resolution resolution);

  /** Returns the errors that the criterion is of, or else those that guide its starts. */
  ErrorCriterion errors();

  /** Returns the listed targets, or an empty list when the whole domain counts. */
  default List<Functional> targets() {
    return errors().targets();
  }

  /** Returns the value as a sum of losses of MSPE at the targets, if it is one. */
  default Optional<TargetLosses> losses() {
    return Optional.empty();
  }

  /** Tells whether the value is such a sum, or a sum of them. */
  default boolean isSumOverTargets() {
    return losses().isPresent();
  }

  /** Tells whether two sites very near each other can be worth more than two apart. */
  default boolean valuesClosePairs() {
    return !errors().measure().equals(ErrorMeasure.mspe());
  }

  /** Tells whether the value is a maximum, or the like, whose objective is sharpened in steps. */
  default boolean isMaximum() {
    return false;
  }

  /**
   * Tells whether this is a mean or a maximum of plain MSPE, for which tables and bounds are exact.
   */
  default boolean isMspe() {
    return false;
  }

  /** Tells whether the value is made of means of MSPE, which can condition on fixed sites once. */
  default boolean isMeanOfMspe() {
    return isMspe() && !isMaximum();
  }

  /** Tells whether the value is a summary of errors, so that the nugget is a floor under it. */
  default boolean countsTheNugget() {
    return true;
  }

  /** Returns the cost of a value alone, as a share of {@link #cost}. */
  default double valueShare(int observations) {
    return 1;
  }
}
