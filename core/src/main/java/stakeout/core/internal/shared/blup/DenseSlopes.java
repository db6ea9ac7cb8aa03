package stakeout.core.internal.shared.blup;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import stakeout.core.Covariance;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Packed;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * The likelihood's derivatives from the whole of S. The curvature is the average information, ½
 * aᵀdΣₖ P dΣₗ a, which needs no product of matrices (Gilmour, Thompson and Cullis 1995).
 */
record DenseSlopes(KrigingSystem system, boolean restricted, Matrix inverse)
    implements LikelihoodSlopes {
  @Override
  public double conditionBound() {
    double[] variances = system.factor().variances();
    return variances.length
        * IntStream.range(0, variances.length)
            .mapToDouble(i -> variances[i] * inverse.get(i, i))
            .sum();
  }

  @Override
  public Gradient gradient(List<CovarianceChange> changes, double[] values, double factor) {
    int size = values.length;
    int count = changes.size();
    double[] dual = Arrays.copyOf(system.dual(values).data, size);
    Block own = new Block(system.observations());
    double[] slopes = new double[count];
    Matrix moved = new Matrix(count + 1, size);
    for (int k = 0; k < count; k++) {
      double[] product = new double[size];
      slopes[k] =
          (trace(changes.get(k), own, dual, product)
                  - Packed.dot(dual, 0, product, 0, size) / factor)
              / 2;
      moved.setRow(k, product);
    }
    moved.setRow(count, values);
    Matrix columns = moved.transposed();
    Matrix solved =
        system.solveStacked(columns.above(new Matrix(system.trend().size(), count + 1)));
    return new Gradient(
        slopes,
        system
            .algebra()
            .product(columns, true, solved.rowRange(0, size), false)
            .scale(0.5 / factor)
            .mirrorLower());
  }

  /** Returns tr(S dΣ), and adds dΣ·a to the product. */
  private double trace(CovarianceChange change, Block own, double[] dual, double[] product) {
    if (!change.terms().isEmpty() && !Gram.suitsLowerRows(change.terms(), own)) {
      Matrix whole = change.among(system.observations());
      Arrays.setAll(product, i -> Packed.dot(whole.data, i * dual.length, dual, 0, dual.length));
      return whole.dot(inverse);
    }
    double trace = 0;
    for (int i = 0; i < dual.length; i++) {
      double diagonal = change.diagonal().applyAsDouble(system.observations().get(i));
      trace += diagonal * inverse.get(i, i);
      product[i] += diagonal * dual[i];
    }
    int[] cuts = change.terms().isEmpty() ? new int[1] : LowerRows.cuts(dual.length);
    for (double[] part :
        Parallel.map(
            cuts.length - 1, task -> rows(change, own, dual, cuts[task], cuts[task + 1]))) {
      Vectors.add(product, 1, part);
      trace += part[dual.length];
    }
    return trace;
  }

  /** Returns some rows' share of dΣ·a, followed by their share of the trace. */
  private double[] rows(CovarianceChange change, Block own, double[] dual, int first, int end) {
    double[] sums = new double[dual.length + 1];
    new LowerRows(change.terms(), own.commonVariable, own.places)
        .forEach(
            first,
            end,
            (packed, from, to) -> {
              Packed.addProduct(packed, from, to, dual, sums);
              for (int i = from, row = 0; i < to; row += ++i) {
                sums[dual.length] +=
                    2 * Packed.dot(packed, row, inverse.data, i * dual.length, i)
                        + packed[row + i] * inverse.get(i, i);
              }
            });
    return sums;
  }

  @Override
  public Matrix information(List<CovarianceChange> changes) {
    return LikelihoodSlopes.ofProducts(
        Parallel.map(changes.size(), 24.0 * inverse.data.length, k -> times(changes.get(k))));
  }

  /** Returns S dΣ. */
  private Matrix times(CovarianceChange change) {
    if (change.terms().isEmpty()) {
      return timesDiagonal(change.diagonal());
    }
    Model model = system.model();
    Covariance.Term first = change.terms().get(0);
    if (change.terms().size() > 1 || model.kernel().filter(first.kernel()::equals).isEmpty()) {
      return system.algebra().product(inverse, change.among(system.observations()));
    }
    // A multiple of the model's own kernel is one of Σ less a diagonal, and SΣ is known.
    double multiple = first.coefficient(0, 0);
    Matrix product =
        timesDiagonal(o -> change.diagonal().applyAsDouble(o) - multiple * Diagonal.of(model, o));
    for (int i = 0; i < product.rows; i++) {
      product.add(i, i, multiple);
    }
    if (restricted) {
      system.addTrendProjection(-multiple, product);
    }
    return product;
  }

  private Matrix timesDiagonal(ToDoubleFunction<Observation> diagonal) {
    return inverse
        .copy()
        .scaleColumns(system.observations().stream().mapToDouble(diagonal).toArray());
  }
}
