package stakeout.core.internal.shared.criteria;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Score;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Admissible;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Repeats;

/**
 * A criterion of the observations alone, with no targets: det(M)^(−1/size) for some matrix M that
 * says how much they tell. It gives ln det M with its gradient, and its exchanges.
 */
public interface InformationCriterion extends Criterion {
  /** Returns the number of rows of M. It refuses a model that has no such matrix. */
  int size(Model model, List<Observation> observations);

  /**
   * Returns ln det M, and adds its derivative in the site of observation i to a gradient's row i.
   */
  double logDeterminant(
      Model model,
      List<Observation> observations,
      LinearAlgebra algebra,
      @Nullable Matrix gradient);

  /**
   * Returns the factor on det M if observation i leaves and candidate c enters, in row i and column
   * c. The search checks its choices, so an approximation serves.
   */
  Matrix exchanges(
      Model model, List<Observation> observations, Block candidates, LinearAlgebra algebra);

  /** Returns the work of a value and its gradient, as that of MSPE at this many targets a site. */
  double work();

  /** Tells whether two sites very near each other can be worth more than two apart. */
  default boolean valuesClosePairs() {
    return false;
  }

  /** Returns the criterion, and adds its derivatives to a gradient. */
  default double value(
      Model model,
      List<Observation> observations,
      LinearAlgebra algebra,
      @Nullable Matrix gradient) {
    int size = size(model, observations);
    Matrix slopes = gradient == null ? null : new Matrix(gradient.rows, gradient.columns);
    double value = Math.exp(-logDeterminant(model, observations, algebra, slopes) / size);
    if (gradient != null && slopes != null) {
      gradient.add(-value / size, slopes);
    }
    return value;
  }

  @Override
  default Score score(Model model, Design design, Solvers solvers) {
    Admissible.check(model, design);
    Repeats repeats = Repeats.in(model, design);
    List<Observation> observations = repeats.distinct().observations();
    LinearAlgebra algebra = LinearAlgebra.forWork(Math.pow(observations.size(), 3));
    double value = value(model, observations, algebra, null);
    return new Score(value, 1e-12 * value, "dense", repeats.warnings());
  }
}
