package stakeout.core.internal.shared.trend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.jspecify.annotations.Nullable;
import stakeout.core.Covariate;
import stakeout.core.Derivative;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.Trend;

/** A term that is a product: powers of the coordinates about an origin, and other factors. */
public final class ProductTerm implements Trend.Term {
  /**
   * A function of one coordinate, or of a covariate when the axis is negative, to a power.
   *
   * @param ofClass what takes the function's place where the covariate is a class's code
   */
  record Part(
      int axis,
      String variable,
      String function,
      int power,
      @Nullable DoubleUnaryOperator ofClass) {
    Part(int axis, String variable, String function, int power) {
      this(axis, variable, function, power, null);
    }

    double value(double argument) {
      if (ofClass != null) {
        return ofClass.applyAsDouble(argument);
      }
      return function.isEmpty()
          ? Math.pow(argument, power)
          : apply(new DerivativeStructure(1, 0, argument)).getValue();
    }

    DerivativeStructure apply(DerivativeStructure x) {
      DerivativeStructure inner =
          switch (function) {
            case "sqrt" -> x.sqrt();
            case "log" -> x.log();
            case "exp" -> x.exp();
            case "sin" -> x.sin();
            case "cos" -> x.cos();
            default -> x;
          };
      return power == 1 ? inner : inner.pow(power);
    }
  }

  private final String name;
  private final int[] powers;
  private final double[] origin;
  private final List<Part> parts;

  private final Set<String> covariates;
  private final Map<String, Covariate> supplied;

  ProductTerm(
      String name,
      int[] powers,
      double[] origin,
      List<Part> parts,
      Map<String, Covariate> supplied) {
    this.supplied = supplied;
    this.covariates =
        parts.stream()
            .filter(part -> part.axis < 0)
            .map(Part::variable)
            .collect(Collectors.toUnmodifiableSet());
    this.name = name;
    this.powers = powers;
    this.origin = origin;
    this.parts = parts;
  }

  public static ProductTerm covariate(String name, int dimension) {
    return ofCovariate(name, new Part(-1, name, "", 1), dimension, Map.of());
  }

  static ProductTerm ofCovariate(
      String name, Part part, int dimension, Map<String, Covariate> supplied) {
    return new ProductTerm(
        name, new int[dimension], new double[dimension], List.of(part), supplied);
  }

  /** Returns the monomials up to a degree of 0, 1 or 2. */
  public static List<Trend.Term> polynomial(int dimension, int degree) {
    List<String> names = new ArrayList<>(List.of("1"));
    for (int a = 0; degree >= 1 && a < dimension; a++) {
      names.add(TermParser.axisName(a, dimension));
    }
    for (int a = 1; degree >= 2 && a <= dimension; a++) {
      for (int b = a; b <= dimension; b++) {
        names.add(names.get(a) + (a == b ? "^2" : "*" + names.get(b)));
      }
    }
    return names.stream().<Trend.Term>map(name -> TermParser.parse(name, dimension)).toList();
  }

  /**
   * Moves the terms' origin if that leaves their span unchanged, which it does when each comes with
   * its lower powers. Coordinates in the millions would otherwise cost half the digits.
   */
  public static List<Trend.Term> centred(List<Trend.Term> terms, double[] centre) {
    List<ProductTerm> products =
        terms.stream().filter(ProductTerm.class::isInstance).map(ProductTerm.class::cast).toList();
    if (!products.stream().allMatch(term -> term.hasLowerPowersIn(products))) {
      return terms;
    }
    return terms.stream()
        .map(
            term ->
                term instanceof ProductTerm p
                    ? new ProductTerm(p.name, p.powers, centre, p.parts, p.supplied)
                    : term)
        .toList();
  }

  private boolean hasLowerPowersIn(List<ProductTerm> terms) {
    for (int axis = 0; axis < powers.length; axis++) {
      int[] lowered = powers.clone();
      if (--lowered[axis] >= 0
          && terms.stream()
              .noneMatch(term -> term.parts.equals(parts) && Arrays.equals(term.powers, lowered))) {
        return false;
      }
    }
    return true;
  }

  /** Returns the coefficient of another term, taken about zero, when this one is multiplied out. */
  public double coefficientOf(ProductTerm other) {
    double coefficient = parts.equals(other.parts) ? 1 : 0;
    for (int axis = 0; axis < powers.length; axis++) {
      int surplus = powers[axis] - other.powers[axis];
      coefficient *=
          surplus < 0
              ? 0
              : CombinatoricsUtils.binomialCoefficientDouble(powers[axis], surplus)
                  * Math.pow(-origin[axis], surplus);
    }
    return coefficient;
  }

  /** Tells whether this is the constant 1. */
  public boolean isConstant() {
    return parts.isEmpty() && Arrays.stream(powers).allMatch(power -> power == 0);
  }

  /**
   * Returns a derivative of the factor on one axis. Without covariates, the term is their product.
   */
  public double onAxis(int axis, double x, int order) {
    int power = powers[axis];
    for (Part part : parts) {
      if (part.axis == axis) {
        DerivativeStructure variable = new DerivativeStructure(1, order, 0, x);
        DerivativeStructure product =
            power == 0 ? variable.createConstant(1) : variable.subtract(origin[axis]).pow(power);
        for (Part each : parts) {
          product = each.axis == axis ? product.multiply(each.apply(variable)) : product;
        }
        return product.getPartialDerivative(order);
      }
    }
    double value = order > power ? 0 : 1;
    for (int k = 0; k < power; k++) {
      value *= k < order ? power - k : x - origin[axis];
    }
    return value;
  }

  @Override
  public double value(Site site, Derivative derivative) {
    double value = ofCoordinates(site, derivative);
    if (!covariates.isEmpty()) {
      if (derivative.total() > (supplied.keySet().containsAll(covariates) ? 1 : 0)) {
        throw new InputException(
            "the trend's term "
                + name
                + " is a covariate, whose derivative is unknown; use a trend in the coordinates"
                + " with derivatives");
      }
      value *= ofCovariates(site, -1);
      if (derivative.total() == 1) {
        value +=
            ofCoordinates(site, Derivative.NONE)
                * ofCovariates(site, derivative.minimumDimension() - 1);
      }
    }
    if (!Double.isFinite(value)) {
      throw new InputException(
          "the trend's term "
              + name
              + " has no finite "
              + derivative
              + " at "
              + site
              + "; change the term or leave that place out");
    }
    return value;
  }

  private double covariate(Site site, String variable) {
    Double own = site.covariates().get(variable);
    Covariate field = supplied.get(variable);
    double value = own != null ? own : field != null ? field.at(site.coordinates()) : Double.NaN;
    if (Double.isNaN(value)) {
      throw new InputException(
          "the trend needs the covariate '"
              + variable
              + "', which "
              + site
              + " lacks; "
              + (!Classes.isEverywhere(field)
                  ? "give every site and target that column"
                  : "supply it there too, or leave that place out"));
    }
    return value;
  }

  /** Returns the covariates' factor, or its slope along an axis if that is not negative. */
  private double ofCovariates(Site site, int axis) {
    double value = 1;
    double slope = 0;
    for (Part part : parts) {
      if (part.axis < 0) {
        double argument = covariate(site, part.variable);
        double factor = part.value(argument);
        if (axis >= 0) {
          double inner =
              Objects.requireNonNull(supplied.get(part.variable)).slope(site.coordinates(), axis);
          double outer =
              inner == 0
                  ? 0
                  : part.apply(new DerivativeStructure(1, 1, 0, argument)).getPartialDerivative(1);
          slope = slope * factor + value * outer * inner;
        }
        value *= factor;
      }
    }
    return axis < 0 ? value : slope;
  }

  private double ofCoordinates(Site site, Derivative derivative) {
    double value = 1;
    for (int axis = 0; axis < powers.length; axis++) {
      value *= onAxis(axis, site.coordinate(axis), derivative.order(axis));
    }
    return value;
  }

  /** Tells whether each covariate would follow this site if it moved. */
  boolean follows(Site site) {
    return covariates.stream()
        .allMatch(each -> supplied.containsKey(each) && !site.covariates().containsKey(each));
  }

  /** Returns this term with its covariates supplied. A set of classes makes several. */
  public List<Trend.Term> reading(Map<String, Covariate> fields) {
    for (String covariate : covariates) {
      if (fields.get(covariate) instanceof Classes classes) {
        if (!name.equals(covariate)) {
          throw new InputException(
              "the trend's term %s takes '%s' as a number, but it is a set of classes; write it alone"
                  .formatted(name, covariate));
        }
        return classes.terms(covariate, powers.length);
      }
    }
    return List.of(new ProductTerm(name, powers, origin, parts, fields));
  }

  @Override
  public Set<String> covariates() {
    return covariates;
  }

  @Override
  public String name() {
    return name;
  }
}
