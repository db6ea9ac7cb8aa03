package stakeout.study;

import java.util.List;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Model;

/**
 * A study file, read and checked, with a method for each command. It is not for several threads at
 * once. A part that the file lacks is an {@link InputException} when it is asked for.
 */
public interface Study {
  /** Returns the domain. */
  Domain domain();

  /** Returns the model. Parameters that the file leaves out are first fitted from its data. */
  Model model();

  /** Returns the designs in the file's order, after the one named {@code data} if there is one. */
  List<Design> designs();

  /** Returns the criterion under the study's prior and risk, with {@code estimated} applied. */
  Criterion criterion();

  /** Scores and ranks the designs. */
  Comparison compare();

  /** Returns the error, and with data the prediction, at each target. */
  Predictions predict();

  /** Finds a design. */
  Optimization optimize();

  /** Estimates the model from the data. */
  Result fit();

  /** Tries to refute the study's claim. */
  Result verify();

  /** Draws the field, fits it and predicts it this many times, for each design. */
  Result simulate(int draws);
}
