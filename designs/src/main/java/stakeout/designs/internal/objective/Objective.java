package stakeout.designs.internal.objective;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stakeout.core.Observation;
import stakeout.core.internal.algebra.Matrix;

/** A smooth, quick stand-in for a criterion. It is safe to share across threads. */
public interface Objective {
  /**
   * Returns the value. If a gradient is given, adds to its row i the derivative in the site of
   * observation i.
   */
  double evaluate(List<Observation> observations, @Nullable Matrix gradient);

  /**
   * Returns this objective with more targets where a design's error peaks between the present ones.
   */
  default Objective adaptedTo(List<Observation> observations) {
    return this;
  }
}
