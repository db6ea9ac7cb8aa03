package stakeout.kernels.internal;

import java.util.Optional;
import stakeout.core.Parameter;

/** A correlation ρ(u) as a function of the distance u in units of the range. */
public interface Profile {
  /** Returns the type's name, as in a study file. */
  String type();

  /** Returns (u⁻¹ d/du)ᵏ ρ at u, which is ρ itself for k = 0. At u = 0 it may be infinite. */
  double radial(int k, double u);

  /** Replaces each u by ρ(u). */
  default void values(double[] u) {
    for (int j = 0; j < u.length; j++) {
      u[j] = radial(0, u[j]);
    }
  }

  /** Replaces each positive u by ρ′(u)/u. */
  default void slopes(double[] u) {
    for (int j = 0; j < u.length; j++) {
      u[j] = radial(1, u[j]);
    }
  }

  /** Returns the number that the order of a derivative of the field must stay below. */
  default double smoothness() {
    return 0.5;
  }

  default int maxDimension() {
    return Integer.MAX_VALUE;
  }

  /** Returns p in θ = range⁻ᵖ. */
  default double rateExponent() {
    return 1;
  }

  /** Tells whether ρ(|h|) is the product of ρ over the axes, as only the Gaussian is. */
  default boolean isGaussian() {
    return false;
  }

  /** Returns the parameter that sets the shape, if there is one. */
  default Optional<Parameter> shape() {
    return Optional.empty();
  }

  default Profile withShape(double value) {
    return this;
  }
}
