package stakeout.kernels;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import stakeout.core.Derivative;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Parameter;
import stakeout.core.internal.shared.Checks;

/**
 * The kernel σ²u(s)v(t), s ≤ t, of a Gaussian Markov process on a line. The ratio u/v must be
 * positive and increasing. Brownian motion is u = t, v = 1, and the Brownian bridge has v = 1 − t.
 * The functions are differentiated automatically, so a design may be continuous.
 */
public record MarkovKernel(
    UnaryOperator<DerivativeStructure> u, UnaryOperator<DerivativeStructure> v, double variance)
    implements Kernel {
  /** Checks that σ² is positive. */
  public MarkovKernel {
    Checks.positive("variance", variance);
  }

  /** Returns the kernel with σ² = 1. */
  public static MarkovKernel of(
      UnaryOperator<DerivativeStructure> u, UnaryOperator<DerivativeStructure> v) {
    return new MarkovKernel(u, v, 1);
  }

  @Override
  public double covariance(double[] s, double[] t) {
    return covariance(s, Derivative.NONE, t, Derivative.NONE);
  }

  @Override
  public double covariance(double[] s, Derivative inS, double[] t, Derivative inT) {
    if (s[0] == t[0]) {
      return (ordered(s, inS, t, inT) + ordered(t, inT, s, inS)) / 2;
    }
    return s[0] < t[0] ? ordered(s, inS, t, inT) : ordered(t, inT, s, inS);
  }

  private double ordered(double[] min, Derivative inMin, double[] max, Derivative inMax) {
    return variance * derivative(u, min[0], inMin.total()) * derivative(v, max[0], inMax.total());
  }

  private static double derivative(
      UnaryOperator<DerivativeStructure> function, double x, int order) {
    return function.apply(new DerivativeStructure(1, order, 0, x)).getPartialDerivative(order);
  }

  @Override
  public void checkDimension(int dimension) {
    if (dimension != 1) {
      throw new InputException(
          "a Markov kernel is one-dimensional, but the sites have "
              + dimension
              + " coordinates; use Kernels.product with one for each axis");
    }
  }

  @Override
  public String name() {
    return "markov";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.positive("variance", variance));
  }

  @Override
  public Kernel with(String parameter, double value) {
    return parameter.equals("variance")
        ? new MarkovKernel(u, v, value)
        : Kernel.super.with(parameter, value);
  }
}
