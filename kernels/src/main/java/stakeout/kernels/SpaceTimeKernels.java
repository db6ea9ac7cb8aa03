package stakeout.kernels;

import stakeout.core.Kernel;
import stakeout.kernels.internal.SpaceTimeKernel;

/** Covariances in space and time. A site's last coordinate is its time. */
public final class SpaceTimeKernels {
  private SpaceTimeKernels() {}

  /** Returns the separable S(x, x′)·T(t, t′). */
  public static Kernel separable(Kernel space, Kernel time) {
    return new SpaceTimeKernel(space, time, 0);
  }

  /**
   * Returns (S(x, x′) + common)·T(t, t′), where {@code common} is the variance that all places
   * share at one time. The parameters are S's under their own names, T's as {@code time.range} and
   * so on, and {@code common} if it is above 0. T's first variance is none, since S's stands for
   * it.
   *
   * <p>Where every station is read on every date, the covariance matrix is a Kronecker product plus
   * a nugget, and the solver {@code space-time} needs one matrix for the stations and one for the
   * dates.
   */
  public static Kernel separable(Kernel space, Kernel time, double common) {
    return new SpaceTimeKernel(space, time, common);
  }
}
