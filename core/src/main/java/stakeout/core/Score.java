package stakeout.core;

import java.util.List;

/**
 * A criterion's value for one design. Lower is better.
 *
 * @param value the value
 * @param error an estimate of the absolute numerical error in the value
 * @param solver the solver that ran
 * @param warnings what a user should be told
 */
public record Score(double value, double error, String solver, List<String> warnings) {
  /** Refuses a value that is no finite number. */
  public Score {
    if (!Double.isFinite(value)) {
      throw new NumericalException(
          "a criterion came out as " + value + "; rescale the coordinates or the variance");
    }
    warnings = List.copyOf(warnings);
  }
}
