package stakeout.designs.internal.objective;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stakeout.core.Domain;
import stakeout.core.Observation;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.criteria.MovableError;
import stakeout.core.internal.shared.criteria.Targets;
import stakeout.core.internal.shared.criteria.WeightedTargets;
import stakeout.core.internal.shared.domain.GaussRule;

/** The weighted mean of the errors at fixed targets. */
record WeightedMean(ErrorEvaluator errors, Targets targets, double[] weights) implements Objective {

  /**
   * Returns the mean over an interval by a rule that moves with the sites. The error is continuous,
   * so the moving ends of the panels add nothing to the gradient.
   */
  static Objective alongLine(ErrorEvaluator errors, Domain interval, int panels, int order) {
    return (observations, gradient) -> {
      GaussRule rule =
          GaussRule.on(
              GaussRule.subdivide(
                  GaussRule.breaks(interval, 0, WeightedTargets.sites(observations)), panels),
              order);
      List<Observation> nodes = Arrays.stream(rule.nodes()).mapToObj(Observation::at).toList();
      return new WeightedMean(errors, errors.targets(nodes, observations.size()), rule.weights())
          .evaluate(observations, gradient);
    };
  }

  @Override
  public double evaluate(List<Observation> observations, @Nullable Matrix gradient) {
    MovableError error = errors.of(observations);
    return gradient == null
        ? Matrix.dot(error.errors(targets), weights)
        : error.weightedSum(targets, weights, gradient);
  }
}
