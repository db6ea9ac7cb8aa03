package stakeout.core.internal.shared.criteria;

import stakeout.core.Criterion;
import stakeout.core.Domain;
import stakeout.core.ErrorCriterion;
import stakeout.core.Model;
import stakeout.core.Solvers;

/**
 * A criterion that is a function of the errors at its targets, and rises with each. It gives that
 * function, and the search derives gradients and exchanges from it.
 */
public interface ErrorFunction extends Criterion {
  /** One target's part in the value, as its error changes. */
  interface Loss {
    double at(int target, double error);
  }

  /** The function on fixed targets, smoothed where it has kinks. */
  interface Smooth {
    /** Returns the value, and writes its derivative in each error. */
    double value(double[] errors, double[] slopes);

    /** Returns losses whose sum changes as the value does, for errors near these. */
    Loss near(double[] errors);
  }

  /** Returns the targets, their weights and the error measure. */
  ErrorCriterion errors();

  /** Returns the function. It tends to the criterion as the sharpness grows from about 20. */
  Smooth over(Model model, Solvers solvers, WeightedTargets targets, double sharpness);

  /** Returns the criterion itself. */
  double exact(Model model, Solvers solvers, WeightedTargets targets, double[] errors);

  /** Tells whether the value is the sum of its losses, the same at any errors and sharpness. */
  boolean isSum();

  @Override
  default Domain domain() {
    return errors().domain();
  }
}
