package stakeout.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stakeout.core.internal.measure.FixedRule;
import stakeout.core.internal.measure.Patch;
import stakeout.core.internal.shared.Checks;

/**
 * A signed measure on the field and its derivatives, y ↦ Σ wᵢ y(xᵢ) + Σ ∫gⱼ(x) y(x) dx: a
 * predictor's weights, or a target. As a target it has no share in the nugget.
 */
public final class SignedMeasure implements Functional {
  private final int dimension;
  private final List<Atom> atoms;
  private final List<Density> densities;
  private volatile @Nullable List<Atom> smoothRule;

  private SignedMeasure(int dimension, List<Atom> atoms, List<Density> densities) {
    this.dimension = dimension;
    this.atoms = atoms;
    this.densities = densities;
  }

  /** Returns the measure made of these atoms, of which there is at least one. */
  public static SignedMeasure of(List<Atom> atoms) {
    return of(atoms, List.of());
  }

  /** Returns the sum of these atoms and densities, of which there is at least one. */
  public static SignedMeasure of(List<Atom> atoms, List<Density> densities) {
    IntSummaryStatistics dimensions =
        IntStream.concat(
                atoms.stream().mapToInt(atom -> atom.observation().dimension()),
                densities.stream().mapToInt(Density::dimension))
            .summaryStatistics();
    if (dimensions.getCount() == 0) {
      throw new InputException("a measure or an average has no points; give at least one");
    }
    if (dimensions.getMin() != dimensions.getMax()) {
      throw new InputException(
          "the parts of a measure have "
              + dimensions.getMin()
              + " and "
              + dimensions.getMax()
              + " coordinates; make them agree");
    }
    return new SignedMeasure(dimensions.getMin(), List.copyOf(atoms), List.copyOf(densities));
  }

  /**
   * Returns the average of the primary variable over the box with these sides, each given as {from,
   * to}. A side {a, a} pins its coordinate.
   */
  public static SignedMeasure average(double[]... sides) {
    List<DoubleUnaryOperator> factors = new ArrayList<>();
    for (double[] side : Density.checked(sides)) {
      double height = side[0] == side[1] ? 1 : 1 / (side[1] - side[0]);
      factors.add(x -> height);
    }
    return of(List.of(), List.of(Density.product(factors, sides)));
  }

  /** Returns the average of the primary variable over these points. */
  public static SignedMeasure average(List<Site> points) {
    return of(
        points.stream()
            .map(point -> new Atom(Observation.at(point), 1.0 / points.size()))
            .toList());
  }

  /** Returns the sum of this measure and another. */
  public SignedMeasure plus(SignedMeasure other) {
    return of(
        Stream.concat(atoms.stream(), other.atoms.stream()).toList(),
        Stream.concat(densities.stream(), other.densities.stream()).toList());
  }

  /** Returns this measure times a number. */
  public SignedMeasure times(double factor) {
    Checks.finite("the factor of a measure", factor);
    return of(
        atoms.stream().map(atom -> new Atom(atom.observation(), factor * atom.weight())).toList(),
        densities.stream().map(density -> density.times(factor)).toList());
  }

  /** Returns the point masses. */
  public List<Atom> atoms() {
    return atoms;
  }

  /** Returns the parts that are spread out. The weights of a finite design have none. */
  public List<Density> densities() {
    return densities;
  }

  /**
   * Applies this measure to a path, which gives the value or derivative that an observation asks
   * for. With a predictor's weights, the result is the prediction.
   */
  public double apply(ToDoubleFunction<Observation> path) {
    double sum =
        atoms.stream()
            .mapToDouble(atom -> atom.weight() * path.applyAsDouble(atom.observation()))
            .sum();
    for (Density density : densities) {
      sum +=
          Patch.of(density)
              .integrate(
                  x ->
                      density.at(x)
                          * path.applyAsDouble(
                              new Observation(Site.at(x), 0, density.derivative())));
    }
    return sum;
  }

  @Override
  public List<Atom> atoms(@Nullable Site kink) {
    if (densities.isEmpty()) {
      return atoms;
    }
    if (kink != null) {
      return rule(kink.coordinates());
    }
    List<Atom> known = smoothRule;
    if (known == null) {
      known = rule(null);
      smoothRule = known;
    }
    return known;
  }

  private List<Atom> rule(double @Nullable [] kink) {
    List<Atom> all = new ArrayList<>(atoms);
    densities.forEach(density -> all.addAll(FixedRule.atoms(density, kink)));
    return Collections.unmodifiableList(all);
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public String toString() {
    return "measure on "
        + Checks.abbreviate(
            Stream.concat(densities.stream(), atoms.stream().map(Atom::observation)).toList());
  }
}
