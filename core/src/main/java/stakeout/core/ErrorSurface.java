package stakeout.core;

import java.util.List;
import java.util.OptionalDouble;

/**
 * The prediction error that one design leaves, at any target. It is safe to share across threads.
 */
public interface ErrorSurface {
  /** Returns the mean squared error at each target. */
  double[] errors(List<? extends Functional> targets);

  /** Returns the mean squared error at one target. */
  default double error(Functional target) {
    return errors(List.of(target))[0];
  }

  /** Returns the name of the solver that runs. */
  String solver();

  /** Returns what a user should be told about these numbers. */
  default List<String> warnings() {
    return List.of();
  }

  /** Returns the summary of the primary variable's error, where it needs no general quadrature. */
  default OptionalDouble exact(Summary summary, Domain domain) {
    return OptionalDouble.empty();
  }
}
