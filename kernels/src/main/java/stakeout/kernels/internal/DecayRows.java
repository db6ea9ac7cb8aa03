package stakeout.kernels.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import stakeout.core.Kernel;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.KernelRows;

/**
 * A product over the axes of correlations (1 + c₁u + c₂u²)e⁻ᵘ: the exponential and the Matérn of
 * order 3/2 and 5/2. The exponentials merge into one, and each factor's slope is a rational
 * multiple of the product, so a pair costs one exponential in any dimension.
 */
final class DecayRows implements KernelRows {
  /** Distances are held here, where e⁻ᵘ is 0 already, so that the polynomials cannot overflow. */
  private static final double FAR = 800;

  private static final int MAX_DIMENSION = 50;

  private record Decay(double rate, double linear, double quadratic) {}

  private final List<Decay> axes;
  private final double variance;
  private final double[][] places;
  private final double[][] distances;
  private final double[] total;
  private final double[] scratch;

  private DecayRows(List<Decay> axes, double variance, double[][] places) {
    this.axes = axes;
    this.variance = variance;
    this.places = places;
    this.distances = new double[places.length][places[0].length];
    this.total = new double[places[0].length];
    this.scratch = new double[places[0].length];
  }

  static Optional<KernelRows> of(List<Kernel> factors, double[][] places) {
    List<Decay> axes = new ArrayList<>();
    double variance = 1;
    for (Kernel factor : factors) {
      if (!(factor instanceof Radial radial && radial.metric() instanceof AxisScales scales)) {
        return Optional.empty();
      }
      Profile profile = radial.profile();
      double order = profile.smoothness();
      boolean halfInteger =
          profile instanceof Matern && (order == 0.5 || order == 1.5 || order == 2.5);
      if (!(halfInteger || profile == Elementary.EXPONENTIAL) || factors.size() > MAX_DIMENSION) {
        return Optional.empty();
      }
      axes.add(new Decay(scales.rate(0), order > 1 ? 1 : 0, order > 2 ? 1.0 / 3 : 0));
      variance *= radial.variance();
    }
    return Optional.of(new DecayRows(axes, variance, places));
  }

  @Override
  public void fill(double[] site, double[] out) {
    Arrays.fill(out, variance);
    Arrays.fill(total, 0);
    for (int axis = 0; axis < site.length; axis++) {
      Decay decay = axes.get(axis);
      measure(site[axis], decay.rate, places[axis], distances[axis]);
      include(decay.linear, decay.quadratic, distances[axis], out, total);
    }
    FastExp.ofNegated(total);
    Vectors.multiply(out, total);
  }

  @Override
  public void addGradient(double[] site, double[] weights, double[] gradient) {
    fill(site, scratch);
    Vectors.multiply(scratch, weights);
    for (int axis = 0; axis < site.length; axis++) {
      Decay decay = axes.get(axis);
      double[] u = distances[axis];
      slopes(decay.linear, decay.quadratic, u);
      Vectors.multiply(u, scratch);
      gradient[axis] +=
          decay.rate * decay.rate * RadialRows.weightedLags(site[axis], places[axis], u);
    }
  }

  private static void measure(double at, double rate, double[] places, double[] u) {
    for (int j = 0; j < u.length; j++) {
      u[j] = Math.min(FAR, Math.abs((at - places[j]) * rate));
    }
  }

  private static void include(
      double linear, double quadratic, double[] u, double[] product, double[] sum) {
    for (int j = 0; j < u.length; j++) {
      product[j] *= 1 + u[j] * (linear + u[j] * quadratic);
    }
    Vectors.add(sum, 1, u);
  }

  /** Replaces u by ρ′/(uρ). At lag zero it stays finite, and the lag that multiplies it is 0. */
  private static void slopes(double linear, double quadratic, double[] u) {
    double constant = linear - 1;
    double first = 2 * quadratic - linear;
    for (int j = 0; j < u.length; j++) {
      double at = u[j] + 1e-100;
      u[j] =
          (constant + at * (first - quadratic * at)) / (at * (1 + at * (linear + at * quadratic)));
    }
  }
}
