package stakeout.kernels.internal.exact;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import stakeout.core.Atom;
import stakeout.core.Data;
import stakeout.core.Density;
import stakeout.core.Derivative;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.SignedMeasure;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;

/** A design with a continuous axis. Its weights are multiplied out, one part for each support. */
record ContinuousLayout(Design design) implements ProductLayout {
  private static final int MAX_PARTS = 1_000_000;

  private record Support(double from, double to, int order) {}

  private record Summand(double weight, List<Mass> masses) {
    double at(double[] place) {
      double value = weight;
      for (int axis = 0; axis < place.length; axis++) {
        value *=
            masses.get(axis).weight()
                * masses.get(axis).piece().density().applyAsDouble(place[axis]);
      }
      return value;
    }
  }

  @Override
  public String solver() {
    return "continuous";
  }

  @Override
  public SignedMeasure measure(List<Product> products) {
    double count =
        products.stream()
            .mapToDouble(
                product ->
                    product.axes().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b))
            .sum();
    if (count > MAX_PARTS) {
      throw new InputException(
          "the measure of the design '"
              + design.name()
              + "' has "
              + Checks.rough(count)
              + " parts, and the limit is "
              + MAX_PARTS
              + "; ask for the error without the weights");
    }
    Map<List<Support>, List<Summand>> parts = new LinkedHashMap<>();
    for (Product product : products) {
      for (List<Mass> masses :
          product.weight() == 0 ? List.<List<Mass>>of() : Lists.cartesianProduct(product.axes())) {
        List<Support> support =
            masses.stream()
                .map(Mass::piece)
                .map(piece -> new Support(piece.from(), piece.to(), piece.order()))
                .toList();
        parts
            .computeIfAbsent(support, key -> new ArrayList<>())
            .add(new Summand(product.weight(), masses));
      }
    }
    List<Atom> atoms = new ArrayList<>();
    List<Density> densities = new ArrayList<>();
    for (Map.Entry<List<Support>, List<Summand>> part : parts.entrySet()) {
      List<Support> support = part.getKey();
      Derivative derivative = Derivative.of(support.stream().mapToInt(Support::order).toArray());
      ToDoubleFunction<double[]> sum =
          place -> part.getValue().stream().mapToDouble(summand -> summand.at(place)).sum();
      if (support.stream().allMatch(side -> side.from == side.to)) {
        double[] place = support.stream().mapToDouble(Support::from).toArray();
        atoms.add(
            new Atom(new Observation(Site.at(place), 0, derivative), sum.applyAsDouble(place)));
      } else {
        Stream<double[]> sides = support.stream().map(side -> new double[] {side.from, side.to});
        densities.add(Density.of(sum, sides.toArray(double[][]::new)).on(derivative));
      }
    }
    return SignedMeasure.of(atoms, densities);
  }

  @Override
  public ToDoubleFunction<Product> applyTo(Data data) {
    throw new InputException(
        "the design '"
            + design.name()
            + "' is continuous, so no list of data lies on it; apply its weights to a path");
  }

  @Override
  public Predictor general() {
    throw new InputException(
        "under the continuous design '"
            + design.name()
            + "' a target's density must be a product over the axes; build it with"
            + " Density.product");
  }
}
