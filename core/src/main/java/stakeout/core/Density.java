package stakeout.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import stakeout.core.internal.shared.Checks;

/**
 * The part of a {@link SignedMeasure} that is spread over a box: y ↦ ∫g(x) y(x) dx, for the primary
 * variable or one of its derivatives. A side [a, a] pins its coordinate and is not integrated over,
 * so a density may lie on an edge or a transect.
 */
public final class Density {
  private final double[][] sides;
  private final Derivative derivative;
  private final ToDoubleFunction<double[]> function;
  private final List<DoubleUnaryOperator> factors;

  private Density(
      double[][] sides,
      Derivative derivative,
      ToDoubleFunction<double[]> function,
      List<DoubleUnaryOperator> factors) {
    this.sides = sides;
    this.derivative = derivative;
    this.function = function;
    this.factors = factors;
  }

  /** Returns the density g on the box with these sides, each given as {from, to}. */
  public static Density of(ToDoubleFunction<double[]> function, double[]... sides) {
    List<DoubleUnaryOperator> factors =
        sides.length == 1 ? List.of(x -> function.applyAsDouble(new double[] {x})) : List.of();
    return new Density(checked(sides), Derivative.NONE, function, factors);
  }

  /** Returns the density Πₐ gₐ(xₐ). Under a product kernel it is integrated axis by axis. */
  public static Density product(List<DoubleUnaryOperator> factors, double[]... sides) {
    if (factors.size() != sides.length) {
      throw new InputException(
          "a density has "
              + factors.size()
              + " factors and "
              + sides.length
              + " sides; give one of each for every axis");
    }
    List<DoubleUnaryOperator> copy = List.copyOf(factors);
    ToDoubleFunction<double[]> function =
        x -> {
          double product = 1;
          for (int axis = 0; axis < x.length; axis++) {
            product *= copy.get(axis).applyAsDouble(x[axis]);
          }
          return product;
        };
    return new Density(checked(sides), Derivative.NONE, function, copy);
  }

  static double[][] checked(double[][] sides) {
    Checks.between("the number of sides of a box", sides.length, 1, 100);
    for (double[] side : sides) {
      if (side.length != 2) {
        throw new InputException(
            "a side of a box is " + Arrays.toString(side) + "; give it as [from, to]");
      }
      if (Checks.finite("the end of a side", side[0]) != side[1]) {
        Checks.ordered("a side of a box", side[0], side[1]);
      }
    }
    return Arrays.stream(sides).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns this density acting on a derivative of the field. */
  public Density on(Derivative other) {
    if (other.minimumDimension() > sides.length) {
      throw new InputException(
          other + " has more axes than the box " + this + "; give one order an axis");
    }
    return new Density(sides, other, function, factors);
  }

  Density times(double factor) {
    List<DoubleUnaryOperator> scaled = new ArrayList<>(factors);
    if (!scaled.isEmpty()) {
      scaled.set(0, x -> factor * factors.get(0).applyAsDouble(x));
    }
    return new Density(
        sides, derivative, x -> factor * function.applyAsDouble(x), List.copyOf(scaled));
  }

  /** Returns g at a place in the box. */
  public double at(double... coordinates) {
    return function.applyAsDouble(coordinates);
  }

  /** Returns the functions of one coordinate whose product is g, or none if they are not known. */
  public List<DoubleUnaryOperator> factors() {
    return factors;
  }

  /** Returns the derivative of the field that g weighs. */
  public Derivative derivative() {
    return derivative;
  }

  /** Returns the number of coordinates. */
  public int dimension() {
    return sides.length;
  }

  /** Returns the least coordinate on an axis. */
  public double lower(int axis) {
    return sides[axis][0];
  }

  /** Returns the greatest coordinate on an axis. */
  public double upper(int axis) {
    return sides[axis][1];
  }

  @Override
  public String toString() {
    return Arrays.stream(sides)
        .map(
            side ->
                side[0] == side[1]
                    ? Checks.show(side[0])
                    : "[" + Checks.show(side[0]) + ", " + Checks.show(side[1]) + "]")
        .collect(Collectors.joining(" × "));
  }
}
