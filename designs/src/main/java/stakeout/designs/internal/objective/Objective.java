package stakeout.designs.internal.objective;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stakeout.core.InputException;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.internal.shared.algebra.Matrix;

/** A smooth, quick stand-in for a criterion. It is safe to share across threads. */
public interface Objective {
  /**
   * Returns the value. If a gradient is given, adds to its row i the derivative in the site of
   * observation i.
   */
  double evaluate(List<Observation> observations, @Nullable Matrix gradient);

  /**
   * Returns infinity for a singular design. If every design is one, scoring the search's start
   * afresh gives the user the reason.
   */
  default double orInfinite(List<Observation> observations, @Nullable Matrix gradient) {
    try {
      double value = observations.isEmpty() ? Double.NaN : evaluate(observations, gradient);
      return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
    } catch (NumericalException | InputException singular) {
      return Double.POSITIVE_INFINITY;
    }
  }

  /**
   * Returns this objective with more targets where a design's error peaks between the present ones.
   */
  default Objective adaptedTo(List<Observation> observations) {
    return this;
  }
}
