package stakeout.designs.internal.objective;

import java.util.List;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.ErrorCriterion;
import stakeout.core.Functional;
import stakeout.core.Model;
import stakeout.core.Summary;
import stakeout.core.internal.criteria.MovableError;
import stakeout.designs.internal.swap.Pool;
import stakeout.designs.internal.swap.Swaps;

/** What a family of criteria brings to the search, under one model: gradient, swaps and cost. */
public interface Recipe {
  /** The one place that knows the families. */
  static Recipe of(Criterion criterion) {
    if (!(criterion instanceof ErrorCriterion error)) {
      return new ScoredRecipe(criterion, new MeanRecipe(Criteria.imspe(criterion.domain())));
    }
    Recipe recipe =
        error.summary() == Summary.MEAN ? new MeanRecipe(error) : new MaximumRecipe(error);
    return error.measure() instanceof MovableError.Source
        ? recipe
        : new ScoredRecipe(error, recipe);
  }

  Objective objective(Objectives search, Model model, Resolution resolution);

  Swaps swaps(Objectives search, Pool pool, Resolution resolution);

  /** Returns the rough cost of one evaluation with its gradient, in nanoseconds of one core. */
  double cost(Objectives search, Resolution resolution);

  /** Returns the listed targets, or an empty list when the whole domain counts. */
  List<Functional> targets();

  /** Tells whether the value is a maximum, whose objective is sharpened in steps. */
  default boolean isMaximum() {
    return false;
  }

  /** Tells whether the errors are plain MSPE, for which tables and bounds are exact. */
  default boolean isMspe() {
    return false;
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
