package stakeout.kernels.internal;

import java.util.List;
import java.util.stream.IntStream;
import stakeout.core.Derivative;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Parameter;
import stakeout.core.internal.shared.Checks;

/**
 * Brownian motion from 0, K = σ² min(s, t), or its integral, K = σ² min²(3 max − min)/6. With
 * {@code product} it is the sheet in any dimension.
 */
public record Brownian(boolean integrated, double variance, boolean product) implements Kernel {
  public Brownian {
    Checks.positive("variance", variance);
  }

  @Override
  public double covariance(double[] s, double[] t) {
    return covariance(s, Derivative.NONE, t, Derivative.NONE);
  }

  @Override
  public double covariance(double[] s, Derivative inS, double[] t, Derivative inT) {
    double value = variance;
    for (int axis = 0; axis < s.length; axis++) {
      double a = s[axis];
      double b = t[axis];
      if (Math.min(a, b) < 0) {
        throw new InputException(
            "the "
                + name()
                + " kernel starts at 0, but a place has the coordinate "
                + Checks.show(Math.min(a, b))
                + "; shift the domain to positive numbers");
      }
      double below = ordered(a, inS.order(axis), b, inT.order(axis));
      double above = ordered(b, inT.order(axis), a, inS.order(axis));
      value *= a < b ? below : a > b ? above : (below + above) / 2;
    }
    return value;
  }

  private double ordered(double min, int inMin, double max, int inMax) {
    return integrated
        ? power(min, 2, inMin) * power(max, 1, inMax) / 2
            - power(min, 3, inMin) * power(max, 0, inMax) / 6
        : power(min, 1, inMin) * power(max, 0, inMax);
  }

  /** Returns a derivative of xⁿ. */
  private static double power(double x, int n, int order) {
    double value = order > n ? 0 : 1;
    for (int k = 0; k < n; k++) {
      value *= k < order ? n - k : x;
    }
    return value;
  }

  @Override
  public boolean allows(Derivative derivative) {
    return IntStream.range(0, derivative.minimumDimension())
        .allMatch(axis -> derivative.order(axis) <= (integrated ? 1 : 0));
  }

  @Override
  public void checkDimension(int dimension) {
    if (dimension > 1 && !product) {
      throw new InputException(
          "the "
              + name()
              + " kernel is one-dimensional, but the sites have "
              + dimension
              + " coordinates; set `product: true`");
    }
  }

  @Override
  public List<Kernel> factors(int dimension) {
    return IntStream.range(0, dimension)
        .<Kernel>mapToObj(axis -> new Brownian(integrated, axis == 0 ? variance : 1, false))
        .toList();
  }

  @Override
  public String name() {
    return integrated ? "integrated-brownian" : "brownian";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.positive("variance", variance));
  }

  @Override
  public Kernel with(String parameter, double value) {
    return parameter.equals("variance")
        ? new Brownian(integrated, value, product)
        : Kernel.super.with(parameter, value);
  }
}
