package stakeout.designs.internal.objective;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stakeout.core.Domain;
import stakeout.core.Functional;
import stakeout.core.Observation;
import stakeout.core.internal.shared.LazyList;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.criteria.MovableError;
import stakeout.core.internal.shared.criteria.Targets;

/** The smoothed maximum of the errors at fixed targets. Only the highest enter the gradient. */
record SoftMaximum(ErrorEvaluator errors, Domain domain, Targets targets, double power)
    implements Objective {
  private static final double PEAK_MARGIN = 0.05;

  /**
   * Returns the smoothed maximum over the true peaks on an interval, found anew for each design.
   */
  static Objective alongLine(ErrorEvaluator errors, Domain interval, double power) {
    return (observations, gradient) -> {
      MovableError error = errors.of(observations);
      List<Observation> peaks = errors.peaks(error, observations, interval, 1);
      return new SoftMaximum(errors, interval, errors.targets(peaks, observations.size()), power)
          .evaluate(error, gradient);
    };
  }

  @Override
  public double evaluate(List<Observation> observations, @Nullable Matrix gradient) {
    return evaluate(errors.of(observations), gradient);
  }

  private double evaluate(MovableError error, @Nullable Matrix gradient) {
    PowerNorm norm = PowerNorm.of(error.errors(targets), power);
    if (gradient != null && norm.indices().length > 0) {
      error.weightedSum(targets.select(norm.indices(), gradient.rows), norm.slopes(), gradient);
    }
    return norm.value();
  }

  @Override
  public Objective adaptedTo(List<Observation> observations) {
    if (domain.isFinite()) {
      return this;
    }
    List<Functional> more = new ArrayList<>(new LazyList<>(targets.size(), targets::get));
    more.addAll(errors.peaks(errors.of(observations), observations, domain, PEAK_MARGIN));
    return new SoftMaximum(errors, domain, errors.targets(more, observations.size()), power);
  }
}
