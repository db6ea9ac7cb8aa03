package stakeout.kernels.internal.exact;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import stakeout.core.Domain;
import stakeout.core.internal.Parallel;
import stakeout.core.internal.algebra.Matrix;
import stakeout.core.internal.domain.GaussRule;
import stakeout.core.internal.measure.Piece;

/** The mean of a product design's error over a box, which needs integrals along the axes alone. */
final class ProductMean {
  private static final int FIRST_ORDER = 12;
  private static final int LAST_ORDER = 96;
  private static final double TOLERANCE = 1e-8;

  /** Differences of the products are round-off below this share of the variance. */
  private static final double ROUND_OFF = 1e-15;

  /** A smaller share is left to the general quadrature, which warns of round-off. */
  private static final double SMALLEST = 1e-11;

  /**
   * Means over the axes so far: of k₀, of the simple error, and of ffᵀ, fhᵀ and hhᵀ for h = FᵀΣ⁻¹k.
   */
  private record Moments(double variance, double error, Matrix ff, Matrix fh, Matrix hh) {
    Moments times(Moments axis) {
      return new Moments(
          variance * axis.variance,
          error * axis.variance + (variance - error) * axis.error,
          entrywise(ff, axis.ff),
          entrywise(fh, axis.fh),
          entrywise(hh, axis.hh));
    }

    private static Matrix entrywise(Matrix a, Matrix b) {
      return new Matrix(
          a.rows,
          a.columns,
          IntStream.range(0, a.data.length).mapToDouble(i -> a.data[i] * b.data[i]).toArray());
    }

    double total(TrendEstimate estimate) {
      double total = error;
      for (int k = 0; k < ff.rows; k++) {
        for (int l = 0; l < ff.rows; l++) {
          total +=
              estimate.gain().get(k, l)
                  * ((ff.get(k, l) - fh.get(k, l)) - (fh.get(l, k) - hh.get(k, l)));
        }
      }
      return total;
    }
  }

  private ProductMean() {}

  /** Returns nothing if rules of rising order do not come to agree. */
  static OptionalDouble over(Domain box, List<? extends Line> lines, TrendEstimate estimate) {
    double coarse = moments(box, lines, FIRST_ORDER).total(estimate);
    for (int order = 2 * FIRST_ORDER; order <= LAST_ORDER; order *= 2) {
      Moments moments = moments(box, lines, order);
      double fine = moments.total(estimate);
      if (Math.abs(fine - coarse) <= TOLERANCE * fine + ROUND_OFF * moments.variance) {
        return fine > SMALLEST * moments.variance || (fine == 0 && coarse == 0)
            ? OptionalDouble.of(fine)
            : OptionalDouble.empty();
      }
      coarse = fine;
    }
    return OptionalDouble.empty();
  }

  private static Moments moments(Domain box, List<? extends Line> lines, int order) {
    return Parallel.map(
            lines.size(), axis -> along(lines.get(axis), box.lower(axis), box.upper(axis), order))
        .stream()
        .reduce(Moments::times)
        .orElseThrow();
  }

  private static Moments along(Line line, double from, double to, int order) {
    double[] breaks =
        DoubleStream.concat(DoubleStream.of(from, to), line.kinks().filter(x -> from < x && x < to))
            .sorted()
            .distinct()
            .toArray();
    GaussRule unit = GaussRule.on(new double[] {0, 1}, order);
    int terms = line.curves().size();
    Moments sums =
        new Moments(
            0, 0, new Matrix(terms, terms), new Matrix(terms, terms), new Matrix(terms, terms));
    for (int i = 0; i < (breaks.length - 1) * order; i++) {
      double width = breaks[i / order + 1] - breaks[i / order];
      double t = unit.nodes()[i % order];
      // The nodes are drawn towards the sites, where the error changes fastest.
      View view = line.view(Piece.point(breaks[i / order] + width * t * t * (3 - 2 * t), 0));
      double weight = unit.weights()[i % order] * 6 * t * (1 - t) * width / (to - from);
      double[] f = view.trend();
      double[] h = IntStream.range(0, terms).mapToDouble(k -> f[k] - view.shortfall()[k]).toArray();
      sums =
          new Moments(
              sums.variance + weight * view.variance(),
              sums.error + weight * view.error(),
              add(sums.ff, weight, f, f),
              add(sums.fh, weight, f, h),
              add(sums.hh, weight, h, h));
    }
    return sums;
  }

  private static Matrix add(Matrix sum, double weight, double[] a, double[] b) {
    for (int i = 0; i < sum.data.length; i++) {
      sum.data[i] += weight * (a[i / a.length] * b[i % a.length]);
    }
    return sum;
  }
}
