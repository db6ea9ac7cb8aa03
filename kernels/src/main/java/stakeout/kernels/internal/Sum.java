package stakeout.kernels.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import stakeout.core.Derivative;
import stakeout.core.Kernel;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.DerivativeRows;
import stakeout.core.internal.shared.blup.KernelRows;

/** The covariance of a sum of independent fields. */
public record Sum(List<Kernel> parts)
    implements Kernel,
        KernelRows.Source,
        KernelRows.Local,
        KernelRows.Summands,
        DerivativeRows.Source {
  @Override
  public double covariance(double[] s, double[] t) {
    double sum = 0;
    for (Kernel part : parts) {
      sum += part.covariance(s, t);
    }
    return sum;
  }

  @Override
  public double covariance(double[] s, Derivative inS, double[] t, Derivative inT) {
    double sum = 0;
    for (Kernel part : parts) {
      sum += part.covariance(s, inS, t, inT);
    }
    return sum;
  }

  @Override
  public boolean allows(Derivative derivative) {
    return parts.stream().allMatch(part -> part.allows(derivative));
  }

  @Override
  public void checkDimension(int dimension) {
    parts.forEach(part -> part.checkDimension(dimension));
  }

  @Override
  public String name() {
    return named().name(" + ");
  }

  @Override
  public List<Parameter> parameters() {
    return named().parameters();
  }

  /** The plain name {@code variance} means the total, which the parts share as they did. */
  @Override
  public Kernel with(String parameter, double value) {
    if (!parameter.equals("variance")) {
      return new Sum(named().with(parameter, value));
    }
    List<Parameter> variances =
        parameters().stream().filter(p -> role(p) == ParameterRole.VARIANCE).toList();
    double factor =
        Checks.positive(parameter, value) / variances.stream().mapToDouble(Parameter::value).sum();
    Kernel scaled = this;
    for (Parameter variance : variances) {
      scaled = scaled.with(variance.name(), factor * variance.value());
    }
    return scaled;
  }

  @Override
  public ParameterRole role(Parameter parameter) {
    return named().role(parameter);
  }

  private Parts named() {
    return new Parts("part", parts);
  }

  @Override
  public DerivativeRows derivativeRows(double[][] places) {
    return DerivativeRows.ofSum(parts, places);
  }

  @Override
  public KernelRows rows(double[][] places) {
    List<KernelRows> each = parts.stream().map(part -> KernelRows.of(part, places)).toList();
    double[] scratch = new double[places[0].length];
    return new KernelRows() {
      @Override
      public void blur(double[] spread) {
        each.forEach(part -> part.blur(spread));
      }

      @Override
      public double[] lower(double[][] byAxis, int from, int to) {
        double[] sum = each.get(0).lower(byAxis, from, to);
        for (KernelRows part : each.subList(1, each.size())) {
          Vectors.add(sum, 1, part.lower(byAxis, from, to));
        }
        return sum;
      }

      @Override
      public void fill(double[] site, double[] out) {
        Arrays.fill(out, 0);
        for (KernelRows part : each) {
          part.fill(site, scratch);
          Vectors.add(out, 1, scratch);
        }
      }

      @Override
      public void addGradient(double[] site, double[] weights, double[] gradient) {
        each.forEach(part -> part.addGradient(site, weights, gradient));
      }
    };
  }

  /** The first part says which places are near. */
  @Override
  public Optional<double[][]> embed(double[][] places, double[] origin) {
    List<Optional<double[][]>> each =
        parts.stream()
            .filter(part -> !(part instanceof White))
            .map(
                part ->
                    part instanceof KernelRows.Local local
                        ? local.embed(places, origin)
                        : Optional.<double[][]>empty())
            .toList();
    return each.isEmpty() || each.contains(Optional.<double[][]>empty())
        ? Optional.empty()
        : each.get(0);
  }
}
