package stakeout.core.internal.shared.vecchia;

import java.util.List;
import java.util.random.RandomGenerator;
import stakeout.core.Approximation;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * The joint law of a design's kriging errors at some places, the trend's error included. Added to
 * the kriging means, a draw of them is a draw of the field given the data.
 */
public interface JointErrors {
  /**
   * Chooses how to hold the law.
   *
   * @param interpolating whether a place that has a station is that station
   */
  static JointErrors of(
      Model model, Design design, List<Site> places, boolean interpolating, Approximation rule) {
    List<Observation> stations = design.observations();
    return areSparse(model, stations, rule)
        ? new SequentialErrors(model, stations, places, interpolating, rule)
        : new DenseErrors(model, stations, places, interpolating);
  }

  /** Tells whether the work grows in step with the places, and not with their cube. */
  static boolean areSparse(Model model, List<Observation> stations, Approximation rule) {
    return !rule.equals(Approximation.exact()) && Neighbourhoods.isLocal(model, stations);
  }

  /** Returns draws, with a row for each place and a column for each draw. */
  Matrix draw(RandomGenerator random, int count);

  /** Returns the variance of the errors' sum under these weights. */
  double variance(double[] weights);

  /** Returns independent standard normal numbers. */
  static Matrix normals(RandomGenerator random, int rows, int columns) {
    return new Matrix(rows, columns, Vectors.of(rows * columns, any -> random.nextGaussian()));
  }
}
