package stakeout.core;

import java.util.List;
import java.util.function.Function;

/** A distribution over a model's covariance parameters. */
public interface Prior {
  /** The model at one set of parameter values, with its probability. */
  record Scenario(Model model, double weight) {}

  /**
   * Returns about this many scenarios, whose weights sum to 1, that stand for the prior in a
   * search.
   */
  List<Scenario> scenarios(Model model, int count);

  /** Returns the prior mean of a score, with the quadrature's error in its error. */
  Score mean(Model model, Function<Model, Score> score);

  /** Returns the Bayesian risk of a design. A prior may know a shorter way than {@link #mean}. */
  default Score risk(Criterion criterion, Model model, Design design, Solvers solvers) {
    return mean(model, scenario -> criterion.score(scenario, design, solvers));
  }

  /**
   * Returns about this many models that cover the prior's support, its corners included.
   *
   * @throws InputException if the support is unbounded
   */
  List<Model> support(Model model, int count);
}
