package stakeout.core.internal.shared.blup;

import java.util.Arrays;
import stakeout.core.Derivative;
import stakeout.core.Kernel;
import stakeout.core.internal.shared.algebra.Packed;
import stakeout.core.internal.shared.algebra.Vectors;

/** The rows of any kernel, one pair at a time. */
final class PairwiseRows implements KernelRows {
  private final Kernel kernel;
  private final double[][] places;

  PairwiseRows(Kernel kernel, double[][] byAxis) {
    this.kernel = kernel;
    this.places = new double[byAxis[0].length][];
    Arrays.setAll(places, j -> Vectors.column(byAxis, j));
  }

  @Override
  public void fill(double[] site, double[] out) {
    for (int j = 0; j < places.length; j++) {
      out[j] = kernel.covariance(site, places[j]);
    }
  }

  @Override
  public void addGradient(double[] site, double[] weights, double[] gradient) {
    for (int axis = 0; axis < site.length; axis++) {
      Derivative slope = Derivative.along(axis);
      for (int j = 0; j < places.length; j++) {
        gradient[axis] += weights[j] * kernel.covariance(site, slope, places[j], Derivative.NONE);
      }
    }
  }

  @Override
  public double[] lower(double[][] byAxis, int from, int to) {
    double[] packed = new double[Packed.start(to) - Packed.start(from)];
    for (int i = from, at = 0; i < to; i++) {
      for (int j = 0; j <= i; j++) {
        packed[at++] = kernel.covariance(places[i], places[j]);
      }
    }
    return packed;
  }
}
