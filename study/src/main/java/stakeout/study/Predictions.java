package stakeout.study;

import java.util.List;
import java.util.Optional;
import stakeout.core.Functional;

/** The error of each design at each target, and the prediction where there are data. */
public interface Predictions extends Result {
  /** Returns the targets, in the order of the figures. */
  List<Functional> targets();

  /** Returns a design's mean squared error at each target: AMSE if parameters are estimated. */
  double[] errors(String design);

  /** Returns the prediction from the data at each target, on the transformed scale. */
  Optional<double[]> means();
}
