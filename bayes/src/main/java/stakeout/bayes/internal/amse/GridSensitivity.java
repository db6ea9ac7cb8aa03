package stakeout.bayes.internal.amse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import stakeout.bayes.internal.Slope;
import stakeout.core.Axis;
import stakeout.core.Design;
import stakeout.core.Functional;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.Trend;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.LikelihoodSlopes;

/**
 * The short cut for a product kernel on a product grid (Abt, section 3). With v the simple kriging
 * weights and e those of the mean's estimate, w = ⊗vₐ + (1 − Π1ᵀvₐ)·⊗eₐ. So each wₖ is a short sum
 * of products, and the information and every wₖᵀΣwₗ follow from one small matrix an axis.
 */
final class GridSensitivity implements Sensitivity {
  /** A multiple of the product of one vector of each axis, by its row in {@link GridAxis#gram}. */
  private record Product(int parameter, double factor, int[] rows) {}

  private final List<GridAxis> axes;
  private final int count;
  private final boolean unknownMean;
  private final Estimator estimator;
  private final Supplier<Sensitivity> dense;

  static boolean applies(Model model, Design design, List<Slope> slopes) {
    int dimension = design.dimension();
    List<Trend.Term> trend = model.trend(0).terms(dimension);
    return design.axes().size() > 1
        && design.axes().stream().noneMatch(Axis::hasSlopes)
        && model.kernel().filter(kernel -> !kernel.factors(dimension).isEmpty()).isPresent()
        && model.nugget(0) + model.noise(0) == 0
        && slopes.stream().noneMatch(slope -> slope.stencil().isEmpty())
        && trend.stream().allMatch(term -> term.name().equals("1"));
  }

  GridSensitivity(
      Model model,
      Design design,
      List<Slope> slopes,
      boolean boundary,
      Supplier<Sensitivity> dense) {
    this.axes =
        IntStream.range(0, design.dimension())
            .mapToObj(axis -> new GridAxis(model, design, axis, slopes))
            .toList();
    this.count = slopes.size();
    this.unknownMean = !model.trend(0).terms(design.dimension()).isEmpty();
    this.dense = dense;
    this.estimator = Estimator.of(slopes, information(axes), boundary);
  }

  private static Matrix information(List<GridAxis> axes) {
    double sites = axes.stream().mapToDouble(GridAxis::size).reduce(1, (a, b) -> a * b);
    int count = axes.get(0).products().size();
    Matrix information = new Matrix(count, count);
    for (GridAxis axis : axes) {
      information.add(sites / axis.size(), LikelihoodSlopes.ofProducts(axis.products()));
      for (GridAxis other : axes) {
        double factor = other.equals(axis) ? 0 : sites / axis.size() / other.size() / 2;
        LinearAlgebra.portable()
            .addProduct(factor, axis.traces(), false, other.traces(), true, information);
      }
    }
    return information;
  }

  @Override
  public Estimator estimator() {
    return estimator;
  }

  @Override
  public double[] corrections(List<? extends Functional> targets) {
    if (!targets.stream().allMatch(t -> t instanceof Observation point && point.isValue())) {
      return dense.get().corrections(targets);
    }
    return Parallel.inBlocks(
        targets,
        1024,
        part -> {
          List<Map<Double, GridAxis.Gram>> known =
              axes.stream().<Map<Double, GridAxis.Gram>>map(axis -> new HashMap<>()).toList();
          return part.stream()
              .mapToDouble(target -> correction(((Observation) target).site(), known))
              .toArray();
        });
  }

  private double correction(Site target, List<Map<Double, GridAxis.Gram>> known) {
    List<GridAxis.Gram> grams =
        IntStream.range(0, axes.size())
            .mapToObj(a -> known.get(a).computeIfAbsent(target.coordinate(a), axes.get(a)::gram))
            .toList();
    List<Product> products = products(grams);
    double sum = 0;
    for (Product left : products) {
      for (Product right : products) {
        double term =
            estimator.covariance().get(left.parameter, right.parameter)
                * left.factor
                * right.factor;
        for (int a = 0; a < grams.size(); a++) {
          term *= grams.get(a).inner().get(left.rows[a], right.rows[a]);
        }
        sum += term;
      }
    }
    return Math.max(0, sum);
  }

  private List<Product> products(List<GridAxis.Gram> grams) {
    int ofMean = count + 1;
    List<Product> products = new ArrayList<>();
    double shortfall = 1 - total(grams, rows(0, 0, 0));
    for (int k = 0; k < count; k++) {
      double gained = 0;
      for (int a = 0; a < axes.size(); a++) {
        if (axes.get(a).dependsOn(k)) {
          products.add(new Product(k, 1, rows(0, a, k + 1)));
          gained += total(grams, rows(0, a, k + 1));
          if (unknownMean) {
            products.add(new Product(k, shortfall, rows(ofMean, a, ofMean + k + 1)));
          }
        }
      }
      if (unknownMean) {
        products.add(new Product(k, -gained, rows(ofMean, 0, ofMean)));
      }
    }
    return products;
  }

  private int[] rows(int usual, int axis, int special) {
    return IntStream.range(0, axes.size()).map(a -> a == axis ? special : usual).toArray();
  }

  private static double total(List<GridAxis.Gram> grams, int[] rows) {
    double total = 1;
    for (int a = 0; a < rows.length; a++) {
      total *= grams.get(a).sums()[rows[a]];
    }
    return total;
  }
}
