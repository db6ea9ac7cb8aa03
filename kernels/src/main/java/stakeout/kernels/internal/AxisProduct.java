package stakeout.kernels.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.core.Derivative;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.core.internal.shared.blup.DerivativeRows;
import stakeout.core.internal.shared.blup.KernelRows;

/** K(s, t) = Π Kₐ(sₐ, tₐ). The last factor may serve all the remaining axes. */
public record AxisProduct(List<Kernel> listed, boolean repeatsLast)
    implements Kernel, KernelRows.Source, KernelRows.Local, DerivativeRows.Source {
  private static final Derivative[] ORDERS =
      IntStream.rangeClosed(0, 8).mapToObj(Derivative::of).toArray(Derivative[]::new);

  private Kernel factor(int axis) {
    return listed.get(Math.min(axis, listed.size() - 1));
  }

  static Derivative onAxis(Derivative derivative, int axis) {
    int order = derivative.order(axis);
    return order < ORDERS.length ? ORDERS[order] : ORDERS[order - 1].then(0);
  }

  @Override
  public double covariance(double[] s, double[] t) {
    double product = 1;
    for (int axis = 0; axis < s.length; axis++) {
      product *= factor(axis).covariance(new double[] {s[axis]}, new double[] {t[axis]});
    }
    return product;
  }

  @Override
  public double covariance(double[] s, Derivative inS, double[] t, Derivative inT) {
    double product = 1;
    for (int axis = 0; axis < s.length; axis++) {
      product *=
          factor(axis)
              .covariance(
                  new double[] {s[axis]},
                  onAxis(inS, axis),
                  new double[] {t[axis]},
                  onAxis(inT, axis));
    }
    return product;
  }

  @Override
  public boolean allows(Derivative derivative) {
    return IntStream.range(0, derivative.minimumDimension())
        .allMatch(axis -> factor(axis).allows(onAxis(derivative, axis)));
  }

  @Override
  public void checkDimension(int dimension) {
    if (!repeatsLast && dimension != listed.size()) {
      throw new InputException(
          "the product kernel has "
              + listed.size()
              + " factors, but the sites have "
              + dimension
              + " coordinates; give one for each axis");
    }
    listed.forEach(factor -> factor.checkDimension(1));
  }

  @Override
  public List<Kernel> factors(int dimension) {
    return IntStream.range(0, dimension).mapToObj(this::factor).toList();
  }

  @Override
  public String name() {
    return named().name(" × ");
  }

  /** Only the product of the factors' variances can be identified, so the first stands for it. */
  @Override
  public List<Parameter> parameters() {
    return named().parameters().stream().filter(p -> !isLaterVariance(p)).toList();
  }

  @Override
  public Kernel with(String parameter, double value) {
    if (!parameter.equals("variance")) {
      return new AxisProduct(named().with(parameter, value), repeatsLast);
    }
    double others =
        named().parameters().stream()
            .filter(this::isLaterVariance)
            .mapToDouble(Parameter::value)
            .reduce(1, (a, b) -> a * b);
    return with("axis1.variance", value / others);
  }

  @Override
  public ParameterRole role(Parameter parameter) {
    return named().role(parameter);
  }

  private boolean isLaterVariance(Parameter p) {
    return role(p) == ParameterRole.VARIANCE && !p.name().startsWith("axis1.");
  }

  private Parts named() {
    return new Parts("axis", listed);
  }

  @Override
  public DerivativeRows derivativeRows(double[][] places) {
    return new ProductDerivatives(factors(places.length), places);
  }

  @Override
  public KernelRows rows(double[][] places) {
    List<Kernel> factors = factors(places.length);
    return DecayRows.of(factors, places).orElseGet(() -> new ProductRows(factors, places));
  }

  @Override
  public Optional<double[][]> embed(double[][] places, double[] origin) {
    double[][] embedded = new double[places.length][];
    for (int axis = 0; axis < places.length; axis++) {
      Optional<double[][]> line =
          factor(axis) instanceof KernelRows.Local local
              ? local.embed(new double[][] {places[axis]}, new double[] {origin[axis]})
              : Optional.empty();
      if (line.isEmpty()) {
        return line;
      }
      embedded[axis] = line.get()[0];
    }
    return Optional.of(embedded);
  }
}
