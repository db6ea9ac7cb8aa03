package stakeout.kernels.internal.shared;

import java.util.Optional;
import java.util.stream.Stream;
import stakeout.core.Derivative;
import stakeout.core.Kernel;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.kernels.internal.AxisProduct;
import stakeout.kernels.internal.Sum;

/** Reads and scales a kernel's variance through its parameters, since no site is known here. */
public final class Variances {
  private Variances() {}

  public static double of(Kernel kernel) {
    if (kernel instanceof Sum sum) {
      return sum.parts().stream().mapToDouble(Variances::of).sum();
    }
    if (kernel instanceof AxisProduct product) {
      return product.listed().stream().mapToDouble(Variances::of).reduce(1, (a, b) -> a * b);
    }
    return kernel.parameters().stream()
        .filter(parameter -> kernel.role(parameter) == ParameterRole.VARIANCE)
        .mapToDouble(Parameter::value)
        .reduce(1, (a, b) -> a * b);
  }

  /** Returns the parameters that a kernel has beside its variance. */
  public static Stream<Parameter> shape(Kernel kernel) {
    return kernel.parameters().stream().filter(p -> kernel.role(p) != ParameterRole.VARIANCE);
  }

  /** Returns a kernel's word on one of its {@link #shape} parameters, as a named part has it. */
  public static Optional<ParameterRole> role(Kernel kernel, String part, Parameter parameter) {
    return shape(kernel)
        .filter(own -> own.within(part).name().equals(parameter.name()))
        .findFirst()
        .map(kernel::role);
  }

  /**
   * Returns a multiple of a kernel: of the same type where possible, so that fast solvers know it.
   */
  public static Kernel times(Kernel kernel, double factor) {
    if (factor == 1) {
      return kernel;
    }
    return kernel.parameters().stream()
        .filter(parameter -> parameter.name().equals("variance"))
        .findFirst()
        .map(variance -> kernel.withVariance(factor * variance.value()))
        .orElseGet(() -> new Multiple(kernel, factor));
  }

  private record Multiple(Kernel kernel, double factor) implements Kernel {
    @Override
    public double covariance(double[] s, double[] t) {
      return factor * kernel.covariance(s, t);
    }

    @Override
    public double covariance(double[] s, Derivative inS, double[] t, Derivative inT) {
      return factor * kernel.covariance(s, inS, t, inT);
    }

    @Override
    public boolean allows(Derivative derivative) {
      return kernel.allows(derivative);
    }

    @Override
    public String name() {
      return kernel.name();
    }
  }
}
