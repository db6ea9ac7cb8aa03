package stakeout.kernels;

import java.util.List;
import stakeout.core.Kernel;
import stakeout.core.KernelFamily;
import stakeout.core.StreamNetwork;
import stakeout.kernels.internal.Scale;
import stakeout.kernels.internal.StreamFamily;
import stakeout.kernels.internal.StreamKernel;

/**
 * Covariances along a stream network (Ver Hoef and Peterson, 2010). Two sites lie a ≥ b upstream of
 * their junction, and h = a + b. They are flow-connected when b = 0. Sites are snapped to the
 * nearest stream, separate networks are independent, and the variance is 1 until it is changed. Add
 * Euclidean parts with {@link Kernels#sum}.
 */
public final class StreamKernels {
  /** The correlation ρ along the flow, with u = h ÷ range. */
  public enum Shape {
    /** e⁻ᵘ. */
    EXPONENTIAL,
    /** 1 − 1.5u + 0.5u³ below 1, and 0 beyond. */
    SPHERICAL
  }

  private StreamKernels() {}

  /**
   * Returns ρ(h)·√(smaller ÷ larger additive function value) for flow-connected sites, and 0 for
   * others. It suits what the water carries. The range is 1/θ.
   */
  public static Kernel tailUp(StreamNetwork network, Shape shape, double theta) {
    return new StreamKernel(network, true, shape, new Scale(true, theta), 1);
  }

  /**
   * Returns ρ(h) for flow-connected sites. For others it is e^(−h/r) if exponential, and (1 −
   * 1.5b/r + 0.5a/r)(1 − a/r)² up to a = r if spherical. The range r is 1/θ.
   */
  public static Kernel tailDown(StreamNetwork network, Shape shape, double theta) {
    return new StreamKernel(network, false, shape, new Scale(true, theta), 1);
  }

  /** Returns the types {@code tail-up} and {@code tail-down} of study files, on one network. */
  public static List<KernelFamily> families(StreamNetwork network) {
    return List.of(new StreamFamily(network, true), new StreamFamily(network, false));
  }
}
