package stakeout.cokriging.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import stakeout.core.Covariance;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.core.internal.shared.Checks;
import stakeout.kernels.internal.shared.Variances;

/** The generalized Markov model: the secondary variable is ρ times the primary, plus a residual. */
public record Markov(double rho, Kernel residual) implements Coupling {
  private static final String RESIDUAL = "residual";

  public Markov {
    Checks.finite("rho", rho);
    double variance = Variances.of(residual);
    if (Math.abs(variance - 1) > 1e-9) {
      throw new InputException(
          "the residual's variance is "
              + Checks.show(variance)
              + ", but the residual is a correlation; make it 1, and set `variance2` instead");
    }
  }

  @Override
  public List<Covariance.Term> terms(Marginals marginals) {
    double rest = marginals.variance2() - rho * rho * marginals.variance();
    return List.of(
        new Covariance.Term(marginals.primary(), new double[][] {{1, rho}, {rho, rho * rho}}),
        new Covariance.Term(residual, new double[][] {{0, 0}, {0, rest}}));
  }

  @Override
  public List<Parameter> parameters(Marginals marginals) {
    double limit = limit(marginals);
    return Stream.concat(
            Variances.shape(residual).map(p -> p.within(RESIDUAL)),
            Stream.of(new Parameter("rho", rho, -limit, limit)))
        .toList();
  }

  @Override
  public ParameterRole role(Parameter parameter) {
    return Variances.role(residual, RESIDUAL, parameter).orElse(ParameterRole.COUPLING);
  }

  @Override
  public Optional<Coupling> with(String parameter, double value) {
    if (parameter.equals("rho")) {
      return Optional.of(new Markov(value, residual));
    }
    String own =
        parameter.startsWith(RESIDUAL + ".")
            ? parameter.substring(RESIDUAL.length() + 1)
            : parameter;
    return Variances.shape(residual).anyMatch(p -> p.matches(own))
        ? Optional.of(new Markov(rho, residual.with(own, value)))
        : Optional.empty();
  }

  @Override
  public void check(Marginals marginals, int dimension) {
    double explained = rho * rho * marginals.variance();
    if (!(marginals.variance2() > explained)) {
      throw new InputException(
          "rho is "
              + Checks.show(rho)
              + " and variance2 is "
              + Checks.show(marginals.variance2())
              + "; variance2 must be above rho² × variance = "
              + Checks.show(explained)
              + ", or |rho| below "
              + Checks.show(limit(marginals)));
    }
  }

  private static double limit(Marginals marginals) {
    return Math.sqrt(marginals.variance2() / marginals.variance());
  }
}
