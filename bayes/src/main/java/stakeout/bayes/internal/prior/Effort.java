package stakeout.bayes.internal.prior;

import java.util.List;
import stakeout.core.Axis;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.ErrorCriterion;

/**
 * How many times a mean may evaluate its criterion. It comes from counted operations and not from a
 * clock, so that results repeat.
 */
public final class Effort {
  /** The evaluations allowed for a function of which nothing is known. */
  public static final int UNKNOWN_COST = 4000;

  private static final double OPERATIONS = 5e10;
  private static final double OVERHEAD = 2e6;
  private static final int LEAST = 100;

  private Effort() {}

  public static int evaluations(Criterion criterion, Design design) {
    double observations =
        design.axes().isEmpty()
            ? design.observations().size()
            : design.axes().stream().mapToDouble(Axis::size).reduce(1, (a, b) -> a * b);
    // A covariance costs about as much as 200 steps of a triangular solve.
    double each =
        (targets(criterion, observations) + observations) * observations * (observations + 200);
    return (int) Math.max(LEAST, OPERATIONS / (each + OVERHEAD));
  }

  private static double targets(Criterion criterion, double observations) {
    Domain domain = criterion.domain();
    if (criterion instanceof ErrorCriterion error && !error.targets().isEmpty()) {
      return error.targets().size();
    }
    if (domain.isFinite()) {
      return domain.quadrature(0, List.of()).nodes().size();
    }
    return domain.dimension() == 1 ? 50 * observations : 20_000;
  }
}
