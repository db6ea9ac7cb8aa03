package stakeout.kernels.internal;

import java.util.ArrayList;
import java.util.List;
import stakeout.core.Kernel;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.KernelRows;

/** A product kernel along a block. */
final class ProductRows implements KernelRows {
  private final List<KernelRows> factors = new ArrayList<>();
  private final double[][] values;
  private final double[] running;

  ProductRows(List<Kernel> kernels, double[][] places) {
    for (int axis = 0; axis < places.length; axis++) {
      factors.add(KernelRows.of(kernels.get(axis), new double[][] {places[axis]}));
    }
    values = new double[places.length][places[0].length];
    running = new double[places[0].length];
  }

  @Override
  public void fill(double[] site, double[] out) {
    factors.get(0).fill(new double[] {site[0]}, out);
    for (int axis = 1; axis < site.length; axis++) {
      factors.get(axis).fill(new double[] {site[axis]}, running);
      Vectors.multiply(out, running);
    }
  }

  @Override
  public void addGradient(double[] site, double[] weights, double[] gradient) {
    for (int axis = 0; axis < site.length; axis++) {
      factors.get(axis).fill(new double[] {site[axis]}, values[axis]);
    }
    for (int axis = 0; axis < site.length; axis++) {
      // Multiplying the others out, not dividing this one away, also works where a factor is zero.
      System.arraycopy(weights, 0, running, 0, running.length);
      for (int other = 0; other < site.length; other++) {
        if (other != axis) {
          Vectors.multiply(running, values[other]);
        }
      }
      double[] slope = new double[1];
      factors.get(axis).addGradient(new double[] {site[axis]}, running, slope);
      gradient[axis] += slope[0];
    }
  }
}
