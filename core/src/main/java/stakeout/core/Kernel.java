package stakeout.core;

import java.util.List;
import stakeout.core.internal.NumericalSlope;
import stakeout.core.internal.shared.Checks;

/** A covariance function K(s, t). Only {@link #covariance(double[], double[])} is required. */
@FunctionalInterface
public interface Kernel {
  /** Returns K(s, t). It must not change or keep the arrays. */
  double covariance(double[] s, double[] t);

  /**
   * Returns K differentiated by {@code inS} in s and by {@code inT} in t. The search asks for one
   * order more in s than {@link #allows} admits; at a kink, return the mean of the two sides.
   */
  default double covariance(double[] s, Derivative inS, double[] t, Derivative inT) {
    return NumericalSlope.of(this, s, inS, t, inT);
  }

  /** Tells whether the field has this derivative in mean square. */
  default boolean allows(Derivative derivative) {
    return derivative.total() == 0;
  }

  /** Throws an {@link InputException} if K is no valid covariance in this dimension. */
  default void checkDimension(int dimension) {}

  /** Returns the one-dimensional kernels whose product is K, or an empty list if there are none. */
  default List<Kernel> factors(int dimension) {
    return dimension == 1 ? List.of(this) : List.of();
  }

  /** Returns the type's name, as in a study file. */
  default String name() {
    return "custom";
  }

  /** Returns the parameters that a prior or a fit may vary. */
  default List<Parameter> parameters() {
    return List.of();
  }

  /** Returns what one of its {@link #parameters()} does. The default goes by the usual names. */
  default ParameterRole role(Parameter parameter) {
    return ParameterRole.conventional(parameter);
  }

  /** Returns this kernel with one of its {@link #parameters()} changed. */
  default Kernel with(String parameter, double value) {
    throw Checks.unknownParameter(parameter, parameters());
  }

  /** Returns this kernel with the variance σ². */
  default Kernel withVariance(double variance) {
    return with("variance", variance);
  }
}
