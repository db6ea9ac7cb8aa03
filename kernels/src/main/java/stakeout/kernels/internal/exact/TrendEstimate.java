package stakeout.kernels.internal.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.core.NumericalException;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.ThinQr;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Piece;
import stakeout.core.internal.shared.trend.TrendBasis;

/**
 * The BLUE from a product design: coefficient k is estimated by Σₗ gain[k, l] · measure l. The
 * first measures are the terms' representers, and their gain is C⁻¹.
 *
 * @param independence the least share of a term's information that the earlier terms leave over
 */
record TrendEstimate(int terms, Matrix gain, List<Product> measures, double independence) {
  /** Returns nothing if the design cannot tell the terms apart. */
  static Optional<TrendEstimate> of(List<? extends Line> lines) {
    int terms = lines.get(0).curves.size();
    if (terms == 0) {
      return Optional.of(new TrendEstimate(0, new Matrix(0, 0), List.of(), 1));
    }
    Matrix information = new Matrix(terms, terms);
    for (int k = 0; k < terms; k++) {
      for (int l = 0; l <= k; l++) {
        information.set(k, l, information(lines, k, l));
      }
    }
    Factor factor;
    try {
      factor = Factor.of(information.mirrorLower().copy(), LinearAlgebra.portable());
    } catch (NumericalException singular) {
      return Optional.empty();
    }
    double independence =
        IntStream.range(0, terms)
            .mapToDouble(k -> Math.pow(factor.lower().get(k, k), 2) / information.get(k, k))
            .min()
            .orElseThrow();
    return Optional.of(
        new TrendEstimate(terms, factor.inverse(), representers(lines), independence));
  }

  /**
   * Returns the estimate from a line whose pinned observations E show the trend without error. The
   * gain is the top of the inverse of [[C, Eᵀ], [E, 0]], the limit as their variance goes to 0.
   */
  static Optional<TrendEstimate> pinned(Line line, List<Piece> pinned) {
    int terms = line.curves.size();
    List<Product> measures = new ArrayList<>(representers(List.of(line)));
    List<double[]> rows = new ArrayList<>();
    for (Piece piece : pinned) {
      rows.add(line.curves.stream().mapToDouble(curve -> curve.under(piece)).toArray());
      Matrix sofar = Matrix.ofRows(rows.toArray(double[][]::new));
      if (ThinQr.of(sofar.transposed()).independence() < 1e-12) {
        rows.remove(rows.size() - 1);
      } else {
        measures.add(new Product(1, List.of(List.of(new Mass(piece, 1)))));
      }
    }
    int size = measures.size();
    RealMatrix bordered = MatrixUtils.createRealMatrix(size, size);
    for (int k = 0; k < terms; k++) {
      for (int l = 0; l < size; l++) {
        bordered.setEntry(l, k, l < terms ? line.information(l, k) : rows.get(l - terms)[k]);
        if (l >= terms) {
          bordered.setEntry(k, l, bordered.getEntry(l, k));
        }
      }
    }
    var solver = new LUDecomposition(bordered, Double.MIN_NORMAL).getSolver();
    if (!solver.isNonSingular()) {
      return Optional.empty();
    }
    Matrix top = Matrix.ofRows(solver.getInverse().getData()).rowRange(0, terms);
    return Optional.of(new TrendEstimate(terms, top, measures, 1));
  }

  static InputException impossible(TrendBasis basis, Design design) {
    return new InputException(
        "the trend "
            + Checks.abbreviate(basis.names())
            + " cannot be estimated from the design '"
            + design.name()
            + "'; add sites that are spread out, or use a simpler `mean`");
  }

  private static double information(List<? extends Line> lines, int term, int other) {
    return lines.stream()
        .mapToDouble(line -> line.information(term, other))
        .reduce(1, (a, b) -> a * b);
  }

  private static List<Product> representers(List<? extends Line> lines) {
    return IntStream.range(0, lines.get(0).curves.size())
        .mapToObj(
            term -> new Product(1, lines.stream().map(line -> line.representer(term)).toList()))
        .toList();
  }

  /** Returns the covariance aᵀC⁻¹b of two combinations of the estimated coefficients. */
  double covariance(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < terms; k++) {
      for (int l = 0; l < terms; l++) {
        sum += a[k] * gain.get(k, l) * b[l];
      }
    }
    return sum;
  }

  /** Returns how much of each measure goes into the estimate of a combination of coefficients. */
  double[] shares(double[] combination) {
    return Vectors.of(
        measures.size(),
        l -> IntStream.range(0, terms).mapToDouble(k -> combination[k] * gain.get(k, l)).sum());
  }

  List<Product> weights(double[] combination) {
    double[] shares = shares(combination);
    return IntStream.range(0, shares.length)
        .mapToObj(l -> measures.get(l).times(shares[l]))
        .toList();
  }
}
