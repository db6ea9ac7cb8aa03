package stakeout.bayes;

import java.util.List;
import stakeout.core.Data;
import stakeout.core.Model;
import stakeout.core.Site;

/**
 * A model with the data that it was fitted to: those of one survey, or a history of dated readings.
 * It is immutable, and several threads may use it at once.
 *
 * <p>A value z has y = t(z) on the model's scale, and y is Gaussian with the kriging mean and the
 * variance s(x)·MSPE(x). The local spread s is 1 unless the data show rough and smooth ground.
 */
public interface FittedField {
  /**
   * What is known of z at one place, in the data's units.
   *
   * @param mean its expectation, which under a transform is not t⁻¹ of the kriging mean
   * @param error its standard deviation
   */
  record Prediction(double mean, double error) {}

  /** Returns the model of y. A history's is that of one date's y about the stations' levels. */
  Model model();

  /** Returns t. */
  Transform transform();

  /** Returns what the model is conditioned on: y, or a history's anomalies on the mapped date. */
  Data data();

  /** Returns the prediction at each place. A place that has a station is that station. */
  List<Prediction> predict(List<Site> places);

  /**
   * Returns draws of z given the data, with a row for each draw and a column for each place. Each
   * is t⁻¹ of the kriging means plus a joint draw of their errors, under covariance parameters from
   * their posterior. A place that has a station is that station. The same seed gives the same
   * draws.
   */
  default double[][] simulate(List<Site> places, int draws, long seed) {
    throw new UnsupportedOperationException(
        "this field cannot be simulated; take one from Selection.choose");
  }

  /**
   * Returns the check of each station against the others, with the parameters held. A survey's is
   * in the data's units. A history's is on the last third of its dates, with all learned from the
   * earlier ones, and is on the model's scale.
   *
   * @throws stakeout.core.InputException if there are too few values or dates for a check
   */
  Validation validation();

  /** Returns sentences on how the model was found. */
  List<String> notes();
}
