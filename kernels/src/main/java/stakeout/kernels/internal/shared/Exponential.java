package stakeout.kernels.internal.shared;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.kernels.internal.Elementary;
import stakeout.kernels.internal.Matern;
import stakeout.kernels.internal.Scale;
import stakeout.kernels.internal.Stationary;

/**
 * An exponential primary kernel, as the source of other kernels in its metric and of its variance.
 */
public record Exponential(Stationary kernel) {
  public static Exponential of(Kernel primary, String model) {
    if (primary instanceof Stationary kernel
        && kernel.profiles().equals(List.of(Elementary.EXPONENTIAL))) {
      return new Exponential(kernel);
    }
    throw new InputException(
        "the cokriging model "
            + model
            + " needs an exponential kernel, not "
            + primary.name()
            + "; change the kernel, or use proportional, generalized-markov or lmc");
  }

  /** Returns σ₁₁e^(−factor·u). */
  public Kernel steeper(double factor) {
    Scale scale = kernel.scale();
    double[] values =
        Arrays.stream(scale.values()).map(v -> scale.isRate() ? v * factor : v / factor).toArray();
    return kernel.withScale(new Scale(scale.isRate(), values));
  }

  public Kernel matern(double nu) {
    return kernel.withProfiles(List.of(new Matern(nu)));
  }

  /**
   * Returns the limit on |λc| for sites of a dimension, or of the least one possible if that is 0.
   * Chords on the globe run through three dimensions, and the spectra of a product multiply.
   */
  public double limit(IntToDoubleFunction isotropic, int dimension) {
    int space = kernel.space(dimension);
    return kernel.isProduct()
        ? Math.pow(isotropic.applyAsDouble(1), space)
        : isotropic.applyAsDouble(space);
  }

  public String describe(int dimension) {
    if (kernel.isOnGlobe()) {
      return "on the globe (3 dimensions)";
    }
    int space = kernel.space(dimension);
    return space == 1 ? "in 1 dimension" : "in " + space + " dimensions";
  }
}
