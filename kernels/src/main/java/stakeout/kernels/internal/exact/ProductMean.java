package stakeout.kernels.internal.exact;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import stakeout.core.Domain;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Piece;
import stakeout.core.internal.shared.domain.GaussRule;

/** The mean of a product design's error over a box, which needs integrals along the axes alone. */
final class ProductMean {
  private static final int FIRST_ORDER = 12;
  private static final int LAST_ORDER = 96;
  private static final double TOLERANCE = 1e-8;

  /** Errors carry round-off of this share of the variance. */
  private static final double ROUND_OFF = 4e-15;

  /** A smaller share is left to the general quadrature, which warns of round-off. */
  private static final double SMALLEST = 1e-11;

  /** Means over the axes so far: of k₀, of the simple error, and of ffᵀ, fcᵀ and ccᵀ. */
  private record Moments(double variance, double error, Matrix ff, Matrix fc, Matrix cc) {
    /** With h = f − c on the new axis, f grows to f·f′ and c to c·h + f·c′, so nothing cancels. */
    Moments times(Moments axis) {
      int terms = ff.rows;
      Moments product =
          new Moments(
              variance * axis.variance,
              error * axis.variance + (variance - error) * axis.error,
              new Matrix(terms, terms),
              new Matrix(terms, terms),
              new Matrix(terms, terms));
      for (int k = 0; k < terms; k++) {
        for (int l = 0; l < terms; l++) {
          double fh = axis.ff.get(k, l) - axis.fc.get(k, l);
          double hc = axis.fc.get(k, l) - axis.cc.get(k, l);
          double ch = axis.fc.get(l, k) - axis.cc.get(k, l);
          product.ff.set(k, l, ff.get(k, l) * axis.ff.get(k, l));
          product.fc.set(k, l, fc.get(k, l) * fh + ff.get(k, l) * axis.fc.get(k, l));
          product.cc.set(
              k,
              l,
              cc.get(k, l) * (fh - ch)
                  + fc.get(l, k) * hc
                  + fc.get(k, l) * ch
                  + ff.get(k, l) * axis.cc.get(k, l));
        }
      }
      return product;
    }

    double total(TrendEstimate estimate) {
      return error
          + IntStream.range(0, cc.data.length)
              .mapToDouble(i -> estimate.gain().get(i / cc.rows, i % cc.rows) * cc.data[i])
              .sum();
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
    int terms = line.curves.size();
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
      double[] c = view.shortfall();
      sums =
          new Moments(
              sums.variance + weight * view.variance(),
              sums.error + weight * view.error(),
              add(sums.ff, weight, f, f),
              add(sums.fc, weight, f, c),
              add(sums.cc, weight, c, c));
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
