package stakeout.core.internal.shared.blup;

import java.util.List;
import java.util.Optional;
import stakeout.core.Kernel;
import stakeout.core.internal.shared.algebra.Packed;
import stakeout.core.internal.shared.algebra.Vectors;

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

  /** A kernel that is the sum of others. */
  interface Summands {
    List<Kernel> parts();
  }

  /** A stationary kernel, under which what is near says the most. */
  interface Local {
    /**
     * Maps places to a space in which the correlation falls with the Euclidean distance, or nearly.
     * Both are given axis by axis. Returns nothing if there is no such space after all.
     */
    Optional<double[][]> embed(double[][] places, double[] origin);
  }

  /** Returns K(place i, place j) for j ≤ i, row after row, for the rows from one up to another. */
  default double[] lower(double[][] places, int from, int to) {
    double[] packed = new double[Packed.start(to) - Packed.start(from)];
    double[] row = new double[places[0].length];
    for (int i = from; i < to; i++) {
      fill(Vectors.column(places, i), row);
      System.arraycopy(row, 0, packed, Packed.start(i) - Packed.start(from), i + 1);
    }
    return packed;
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
