package stakeout.core.internal.shared.blup;

import java.util.List;
import java.util.stream.IntStream;
import stakeout.core.Covariance;
import stakeout.core.internal.shared.algebra.Packed;
import stakeout.core.internal.shared.algebra.Vectors;

/** The lower triangle of a sum of kernels among values of one variable, a few rows at a time. */
public final class LowerRows {
  /** About this many entries stay in the cache while a kernel's loops pass over them. */
  private static final int ENTRIES = 2048;

  /** Takes the rows from one up to another, as {@link Packed} holds them. */
  public interface Sink {
    void accept(double[] packed, int from, int to);
  }

  private final double[][] places;
  private final KernelRows[] kernels;
  private final double[] coefficients;

  /** The places are given axis by axis. */
  public LowerRows(List<Covariance.Term> terms, int variable, double[][] places) {
    this.places = places;
    this.kernels = new KernelRows[terms.size()];
    this.coefficients = new double[kernels.length];
    for (int k = 0; k < kernels.length; k++) {
      kernels[k] = KernelRows.of(terms.get(k).kernel(), places);
      coefficients[k] = terms.get(k).coefficient(variable, variable);
    }
  }

  /** Returns the rows from one up to another. There must be a term. */
  public double[] rows(int from, int to) {
    double[] sum = kernels[0].lower(places, from, to);
    if (coefficients[0] != 1) {
      Vectors.scale(sum, coefficients[0]);
    }
    for (int k = 1; k < kernels.length; k++) {
      Vectors.add(sum, coefficients[k], kernels[k].lower(places, from, to));
    }
    return sum;
  }

  void forEach(int first, int end, Sink sink) {
    for (int from = first; from < end; ) {
      int to =
          Math.min(end, Math.max(from + 1, (int) Math.sqrt((double) from * from + 2 * ENTRIES)));
      sink.accept(rows(from, to), from, to);
      from = to;
    }
  }

  /** Returns the rows at which a triangle is cut into tasks of equal area, from 0 to its size. */
  static int[] cuts(int size) {
    int tasks = Math.max(1, Math.min(16, size / 300));
    return IntStream.rangeClosed(0, tasks)
        .map(task -> (int) Math.round(size * Math.sqrt((double) task / tasks)))
        .toArray();
  }
}
