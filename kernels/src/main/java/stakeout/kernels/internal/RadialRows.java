package stakeout.kernels.internal;

import java.util.Arrays;
import stakeout.core.internal.shared.algebra.Packed;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.KernelRows;

/**
 * A radial kernel along a block. Each loop runs over whole arrays, which lets the JIT vectorise it.
 */
final class RadialRows implements KernelRows {
  /** Keeps 1/u finite at lag zero, where the lag that multiplies it is exactly zero. */
  private static final double TINY_SQUARE = 1e-200;

  private static final int LONG_ROW = 64;

  private final Radial kernel;
  private final double[] origin;
  private final double[][] embedded;
  private final double[] scratch;
  private double lift;

  RadialRows(Radial kernel, double[][] places) {
    this.kernel = kernel;
    this.origin = Vectors.column(places, 0);
    this.embedded = kernel.metric().embed(places, origin);
    this.scratch = new double[places[0].length];
  }

  @Override
  public void blur(double[] spread) {
    for (int axis = 0; axis < spread.length; axis++) {
      double[] beside = origin.clone();
      beside[axis] += spread[axis];
      for (double lag : kernel.metric().lag(beside, origin)) {
        lift += lag * lag;
      }
    }
  }

  @Override
  public void fill(double[] site, double[] out) {
    distances(kernel.metric().lag(site, origin), lift, out);
    kernel.profile().values(out);
    if (kernel.variance() != 1) {
      Vectors.scale(out, kernel.variance());
    }
  }

  @Override
  public void addGradient(double[] site, double[] weights, double[] gradient) {
    double[] z = kernel.metric().lag(site, origin);
    distances(z, lift + TINY_SQUARE, scratch);
    kernel.profile().slopes(scratch);
    Vectors.multiply(scratch, weights);
    double[] direction = new double[z.length];
    for (int axis = 0; axis < z.length; axis++) {
      direction[axis] = kernel.variance() * weightedLags(z[axis], embedded[axis], scratch);
    }
    for (int axis = 0; axis < site.length; axis++) {
      gradient[axis] += kernel.metric().pullBack(site, direction, axis);
    }
  }

  private void distances(double[] z, double floor, double[] out) {
    Arrays.fill(out, floor);
    for (int axis = 0; axis < z.length; axis++) {
      addSquares(z[axis], embedded[axis], out, out.length);
    }
    roots(out);
  }

  private static void addSquares(double z, double[] places, double[] out, int count) {
    for (int j = 0; j < count; j++) {
      double lag = z - places[j];
      out[j] += lag * lag;
    }
  }

  private static void roots(double[] values) {
    for (int j = 0; j < values.length; j++) {
      values[j] = Math.sqrt(values[j]);
    }
  }

  /** Four running sums, because a single one waits on each addition. */
  static double weightedLags(double z, double[] places, double[] weights) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int j = 0;
    for (; j + 3 < weights.length; j += 4) {
      a += weights[j] * (z - places[j]);
      b += weights[j + 1] * (z - places[j + 1]);
      c += weights[j + 2] * (z - places[j + 2]);
      d += weights[j + 3] * (z - places[j + 3]);
    }
    for (; j < weights.length; j++) {
      a += weights[j] * (z - places[j]);
    }
    return (a + b) + (c + d);
  }

  @Override
  public double[] lower(double[][] places, int from, int to) {
    double[] packed = new double[Packed.start(to) - Packed.start(from)];
    if (from >= LONG_ROW) {
      return covariances(byRows(from, to, packed));
    }
    int axis = 0;
    for (; axis + 1 < embedded.length; axis += 2) {
      addSquares(embedded[axis], embedded[axis + 1], from, to, packed);
    }
    if (axis < embedded.length) {
      addSquares(embedded[axis], zeros(), from, to, packed);
    }
    return covariances(packed);
  }

  private double[] covariances(double[] squares) {
    roots(squares);
    kernel.profile().values(squares);
    return Vectors.scale(squares, kernel.variance());
  }

  /** Works each row out at the start of an array, where its loops can be vectorised. */
  private double[] byRows(int from, int to, double[] packed) {
    for (int i = from, row = 0; i < to; row += ++i) {
      Arrays.fill(scratch, 0, i, 0);
      for (double[] axis : embedded) {
        addSquares(axis[i], axis, scratch, i);
      }
      System.arraycopy(scratch, 0, packed, row, i);
    }
    return packed;
  }

  private double[] zeros() {
    Arrays.fill(scratch, 0);
    return scratch;
  }

  /** Takes two axes in one pass, since rows that start anywhere are not vectorised. */
  private static void addSquares(double[] x, double[] y, int from, int to, double[] packed) {
    for (int i = from, row = 0; i < to; row += ++i) {
      double ownX = x[i];
      double ownY = y[i];
      for (int j = 0; j < i; j++) {
        double east = ownX - x[j];
        double north = ownY - y[j];
        packed[row + j] += east * east + north * north;
      }
    }
  }
}
