package stakeout.bayes.internal.amse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import stakeout.bayes.internal.Slope;
import stakeout.core.Design;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;

/** One axis of a product grid: its kriging weights, and their slopes in the parameters. */
final class GridAxis {
  /**
   * The vectors v, then each ∂v/∂δₖ, then e, then each ∂e/∂δₖ.
   *
   * @param inner their inner products under this axis's Σ
   * @param sums the sum of each one's entries
   */
  record Gram(Matrix inner, double[] sums) {}

  private final LinearAlgebra algebra;
  private final double[] points;
  private final Kernel kernel;
  private final List<Kernel> slopes;
  private final Factor factor;
  private final List<Matrix> products = new ArrayList<>();
  private final List<Matrix> ofMean = new ArrayList<>();
  private final boolean[] depends;

  GridAxis(Model model, Design design, int axis, List<Slope> all) {
    Function<Model, Kernel> own =
        m -> m.kernel().orElseThrow().factors(design.dimension()).get(axis);
    Kernel base = own.apply(model);
    this.points = design.axes().get(axis).points();
    this.algebra = LinearAlgebra.forWork(1e4 * points.length * points.length);
    this.kernel = base;
    this.slopes = all.stream().map(slope -> slope(slope, base, own, axis)).toList();
    this.factor = Factor.of(between(base, points, points), algebra);
    this.depends = new boolean[all.size()];
    for (int k = 0; k < depends.length; k++) {
      products.add(solve(factor, between(slopes.get(k), points, points)));
      depends[k] = products.get(k).dot(products.get(k)) > 0;
    }
    Matrix spread = solve(factor, between((s, t) -> 1, points, new double[1]));
    Matrix mean = spread.scale(1 / sum(spread));
    ofMean.add(mean);
    for (Matrix product : products) {
      Matrix change = algebra.product(product, mean);
      ofMean.add(mean.copy().scale(sum(change)).add(-1, change));
    }
  }

  /**
   * Differences from the kernel itself make the slope exactly 0 on an axis that it leaves alone.
   */
  private static Kernel slope(Slope slope, Kernel base, Function<Model, Kernel> own, int axis) {
    if (slope.isScale()) {
      return (s, t) -> axis == 0 ? base.covariance(s, t) / slope.parameter().value() : 0;
    }
    List<Kernel> moved = slope.stencil().stream().map(node -> own.apply(node.model())).toList();
    return (s, t) -> {
      double centre = base.covariance(s, t);
      double sum = 0;
      for (int i = 0; i < moved.size(); i++) {
        sum += slope.stencil().get(i).weight() * (moved.get(i).covariance(s, t) - centre);
      }
      return sum;
    };
  }

  int size() {
    return points.length;
  }

  boolean dependsOn(int parameter) {
    return depends[parameter];
  }

  /** Returns Σ⁻¹Σₖ for each parameter. */
  List<Matrix> products() {
    return products;
  }

  Matrix traces() {
    Matrix identity = Matrix.identity(points.length);
    return Matrix.column(products.stream().mapToDouble(identity::dot).toArray());
  }

  Gram gram(double target) {
    double[] at = {target};
    List<Matrix> vectors = new ArrayList<>(List.of(solve(factor, between(kernel, points, at))));
    for (int k = 0; k < slopes.size(); k++) {
      Matrix move = solve(factor, between(slopes.get(k), points, at));
      algebra.addProduct(-1, products.get(k), false, vectors.get(0), false, move);
      vectors.add(move);
    }
    vectors.addAll(ofMean);
    Matrix rows = new Matrix(vectors.size(), points.length);
    IntStream.range(0, rows.rows).forEach(row -> rows.setRow(row, vectors.get(row).data));
    Matrix coloured = algebra.product(rows, factor.lower());
    return new Gram(
        algebra.product(coloured, false, coloured, true),
        vectors.stream().mapToDouble(GridAxis::sum).toArray());
  }

  private static Matrix solve(Factor factor, Matrix right) {
    return factor.whitenTransposed(factor.whiten(right));
  }

  private static double sum(Matrix vector) {
    return Arrays.stream(vector.data).sum();
  }

  private static Matrix between(Kernel kernel, double[] rows, double[] columns) {
    Matrix matrix = new Matrix(rows.length, columns.length);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        matrix.set(i, j, kernel.covariance(new double[] {rows[i]}, new double[] {columns[j]}));
      }
    }
    return matrix;
  }
}
