package stakeout.core.internal.shared.vecchia;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.core.internal.shared.blup.KrigingPredictor;
import stakeout.core.internal.shared.criteria.SiteErrors;

/** The errors by a factor of their whole covariance, which serves any kernel and any design. */
final class DenseErrors implements JointErrors {
  static final int MOST_PLACES = 6000;

  /** What is left of a variance below this share of the prior's is round-off. */
  private static final double ROUND_OFF = 1e-11;

  /** A column for each place, and as many rows as the covariance has rank. */
  private final Matrix root;

  DenseErrors(Model model, List<Observation> stations, List<Site> places, boolean interpolating) {
    if (places.size() > MOST_PLACES) {
      throw new InputException(
          "there are %s places to simulate, and under this model or with the exact solver the limit is %s; list fewer, or give a region"
              .formatted(places.size(), MOST_PLACES));
    }
    Conditioning system =
        Conditioning.of(
            model, stations, LinearAlgebra.forWork(Math.pow(stations.size() + places.size(), 3)));
    Predictor predictor = new KrigingPredictor(system, List.of());
    List<Observation> targets = SiteErrors.values(places);
    double[][] covariance = predictor.errorCovariance(targets);
    double[] own = (interpolating ? predictor.interpolating() : predictor).errors(targets);
    // A place that is a station shares its nugget, and so has a smaller error.
    double[] shrink =
        Vectors.of(
            own.length, i -> covariance[i][i] > 0 ? Math.sqrt(own[i] / covariance[i][i]) : 0);
    for (int i = 0; i < own.length; i++) {
      Vectors.scale(Vectors.multiply(covariance[i], shrink), shrink[i]);
    }
    this.root = pivotedRoot(covariance, ROUND_OFF * Gram.variance(model, targets.get(0)));
  }

  /** Errors at stations, or under a smooth kernel, have a singular covariance by right. */
  private static Matrix pivotedRoot(double[][] covariance, double negligible) {
    int size = covariance.length;
    double[] left = Vectors.of(size, i -> covariance[i][i]);
    List<double[]> rows = new ArrayList<>();
    while (rows.size() < size && Doubles.max(left) > negligible) {
      int pivot = Doubles.indexOf(left, Doubles.max(left));
      double[] row = covariance[pivot];
      rows.forEach(earlier -> Vectors.add(row, -earlier[pivot], earlier));
      rows.add(Vectors.scale(row, 1 / Math.sqrt(left[pivot])));
      Arrays.setAll(left, i -> i == pivot ? 0 : left[i] - row[i] * row[i]);
    }
    return rows.isEmpty() ? new Matrix(1, size) : Matrix.ofRows(rows.toArray(double[][]::new));
  }

  @Override
  public Matrix draw(RandomGenerator random, int count) {
    return LinearAlgebra.forWork(100.0 * count * root.data.length)
        .product(root, true, JointErrors.normals(random, root.rows, count), false);
  }

  @Override
  public double variance(double[] weights) {
    double[] parts = Vectors.of(root.rows, k -> Matrix.dot(root.row(k), weights));
    return Matrix.dot(parts, parts);
  }
}
