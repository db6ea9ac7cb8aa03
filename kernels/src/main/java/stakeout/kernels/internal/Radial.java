package stakeout.kernels.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.core.Derivative;
import stakeout.core.Kernel;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.DerivativeRows;
import stakeout.core.internal.shared.blup.KernelRows;

/** K(s, t) = variance · ρ(|z(s) − z(t)|), with analytic derivatives of any order. */
public record Radial(Profile profile, Metric metric, double variance)
    implements Kernel, KernelRows.Source, KernelRows.Local, DerivativeRows.Source {
  /** A distance below this is lag zero, where the singular terms of a derivative vanish. */
  static final double ZERO_LAG = 1e-14;

  @Override
  public double covariance(double[] s, double[] t) {
    return variance * profile.radial(0, Arrays.equals(s, t) ? 0 : length(metric.lag(s, t)));
  }

  @Override
  public double covariance(double[] s, Derivative inS, double[] t, Derivative inT) {
    int[] axes = axes(inS, inT, s.length);
    double[] lag = metric.lag(s, t);
    double[] slopes = new double[s.length];
    for (int axis = 0; axis < s.length; axis++) {
      int order = inS.order(axis) + inT.order(axis);
      slopes[axis] = order == 0 ? 0 : metric.pullBack(s, lag, axis);
    }
    double u = length(lag);
    double[] byOrder = new double[axes.length + 1];
    collect(
        axes,
        (1 << axes.length) - 1,
        0,
        1,
        axes.length > 0 && u < ZERO_LAG ? new double[s.length] : slopes,
        byOrder);
    double sum = 0;
    for (int k = 0; k < byOrder.length; k++) {
      sum += byOrder[k] == 0 ? 0 : byOrder[k] * profile.radial(k, u);
    }
    return (inT.total() % 2 == 0 ? variance : -variance) * sum;
  }

  /** Lists each axis as often as the two derivatives together are taken along it. */
  static int[] axes(Derivative inS, Derivative inT, int dimension) {
    int[] axes = new int[inS.total() + inT.total()];
    for (int axis = 0, count = 0; axis < dimension; axis++) {
      int order = inS.order(axis) + inT.order(axis);
      Arrays.fill(axes, count, count + order, axis);
      count += order;
    }
    return axes;
  }

  /**
   * Faà di Bruno's formula for q = u²/2, which has no third derivative: each way of splitting the
   * axes into k singles and pairs adds the product of ∂q and ∂²q to the k-th derivative's share.
   */
  private void collect(
      int[] axes, int remaining, int groups, double product, double[] slopes, double[] byOrder) {
    if (product == 0) {
      return;
    }
    if (remaining == 0) {
      byOrder[groups] += product;
      return;
    }
    int first = axes[Integer.numberOfTrailingZeros(remaining)];
    int rest = remaining & (remaining - 1);
    collect(axes, rest, groups + 1, product * slopes[first], slopes, byOrder);
    for (int others = rest; others != 0; others &= others - 1) {
      int partner = Integer.numberOfTrailingZeros(others);
      collect(
          axes,
          rest ^ (1 << partner),
          groups + 1,
          product * metric.inner(first, axes[partner]),
          slopes,
          byOrder);
    }
  }

  private static double length(double[] lag) {
    return Math.sqrt(Matrix.dot(lag, lag));
  }

  @Override
  public boolean allows(Derivative derivative) {
    return derivative.total() == 0 || derivative.total() < profile.smoothness();
  }

  @Override
  public String name() {
    return profile.type();
  }

  @Override
  public List<Kernel> factors(int dimension) {
    if (dimension == 1) {
      return List.of(this);
    }
    if (!profile.isGaussian() || !(metric instanceof AxisScales scales)) {
      return List.of();
    }
    return IntStream.range(0, dimension)
        .mapToObj(axis -> onLine(profile, scales.rate(axis), axis == 0 ? variance : 1))
        .toList();
  }

  static Kernel onLine(Profile profile, double rate, double variance) {
    return new Radial(profile, new AxisScales(new double[] {rate}), variance);
  }

  @Override
  public DerivativeRows derivativeRows(double[][] places) {
    return new RadialDerivatives(this, places);
  }

  @Override
  public KernelRows rows(double[][] places) {
    return new RadialRows(this, places);
  }

  @Override
  public Optional<double[]> variances(double[][] places) {
    return Optional.of(Vectors.filled(places[0].length, variance * profile.radial(0, 0)));
  }

  @Override
  public Optional<double[][]> embed(double[][] places, double[] origin) {
    return Optional.of(metric.embed(places, origin));
  }
}
