package stakeout.core.internal.blup;

import java.util.Optional;
import stakeout.core.Kernel;

/** A kernel between any one site and a fixed block of places. One thread uses it at a time. */
public interface KernelRows {
  /** A kernel that can work on a whole block at once. */
  interface Source {
    /**
     * Prepares for the places whose coordinates are given axis by axis. It must not change them.
     */
    KernelRows rows(double[][] places);

    /** Returns K(s, s) at each place, if that is quicker than one place at a time. */
    default Optional<double[]> variances(double[][] places) {
      return Optional.empty();
    }
  }

  /** Sets out[j] = K(site, place j). */
  void fill(double[] site, double[] out);

  /** Adds Σⱼ weights[j] · ∂K(site, place j)/∂site to the gradient. */
  void addGradient(double[] site, double[] weights, double[] gradient);

  static KernelRows of(Kernel kernel, double[][] places) {
    return kernel instanceof Source source ? source.rows(places) : new PairwiseRows(kernel, places);
  }

  /**
   * Lets each place stand for a cell with this spread along each axis, by adding the spread's
   * square to every squared distance. That rounds off the cusp that would pull a site onto the
   * place. A kernel may ignore it.
   */
  default void blur(double[] spread) {}
}
