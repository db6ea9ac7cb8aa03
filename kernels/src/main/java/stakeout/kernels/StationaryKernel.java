package stakeout.kernels;

import stakeout.core.Kernel;

/**
 * A kernel σ²ρ(u) that depends on the lag alone, with u = distance ÷ range. Made by {@link
 * Kernels}.
 */
public interface StationaryKernel extends Kernel {
  /** Returns this kernel with one rate θ for all axes, or one for each. */
  StationaryKernel withTheta(double... theta);

  /** Returns this kernel with one range for all axes, or one for each. */
  StationaryKernel withRange(double... range);

  /**
   * Returns this kernel with geometric anisotropy, as in gstat. The range is the long one.
   *
   * @param angle degrees clockwise from north to the long axis
   * @param ratio short range ÷ long range
   */
  StationaryKernel withAnisotropy(double angle, double ratio);

  /** Returns the product over the axes of this kernel in one dimension. */
  StationaryKernel asProduct();

  /**
   * Returns this kernel on longitude and latitude in degrees. Distance is the chord in kilometres.
   * Anisotropy and scales by axis refer to east and north at the given centre.
   */
  StationaryKernel onGlobe(double centreLongitude, double centreLatitude);

  @Override
  StationaryKernel with(String parameter, double value);

  @Override
  default StationaryKernel withVariance(double variance) {
    return with("variance", variance);
  }
}
