package stakeout.cokriging.internal;

import java.util.ArrayList;
import java.util.List;
import stakeout.core.Covariance;
import stakeout.core.Kernel;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.core.internal.shared.Checks;

/** The covariance of two variables: their marginals, and the coupling between them. */
public final class Bivariate implements Covariance {
  private final Coupling coupling;
  private final Marginals marginals;
  private final List<Term> terms;

  private Bivariate(Coupling coupling, Marginals marginals) {
    this.coupling = coupling;
    this.marginals = marginals;
    this.terms = coupling.terms(marginals);
  }

  /** Refuses at once what is valid in no dimension. */
  public static Bivariate of(Coupling coupling, Kernel primary, double variance2) {
    Bivariate covariance = new Bivariate(coupling, Marginals.of(primary, variance2));
    coupling.check(covariance.marginals, 0);
    return covariance;
  }

  @Override
  public int variables() {
    return 2;
  }

  @Override
  public List<Term> terms() {
    coupling.check(marginals, 0);
    return terms;
  }

  @Override
  public List<Parameter> parameters() {
    List<Parameter> all = new ArrayList<>(marginals.primary().parameters());
    all.add(Parameter.positive("variance2", marginals.variance2()));
    all.addAll(coupling.parameters(marginals));
    return List.copyOf(all);
  }

  @Override
  public ParameterRole role(Parameter parameter) {
    Kernel primary = marginals.primary();
    if (primary.parameters().stream().anyMatch(own -> own.name().equals(parameter.name()))) {
      return primary.role(parameter);
    }
    return parameter.name().equals("variance2")
        ? ParameterRole.SECONDARY_VARIANCE
        : coupling.role(parameter);
  }

  @Override
  public Covariance with(String parameter, double value) {
    Kernel primary = marginals.primary();
    if (parameter.equals("variance2")) {
      return new Bivariate(coupling, Marginals.of(primary, value));
    }
    if (primary.parameters().stream().anyMatch(own -> own.matches(parameter))) {
      return new Bivariate(
          coupling, Marginals.of(primary.with(parameter, value), marginals.variance2()));
    }
    return new Bivariate(
        coupling
            .with(parameter, value)
            .orElseThrow(() -> Checks.unknownParameter(parameter, parameters())),
        marginals);
  }

  @Override
  public void checkDimension(int dimension) {
    coupling.check(marginals, dimension);
    Covariance.super.checkDimension(dimension);
  }

  @Override
  public String toString() {
    return coupling
        + " on "
        + marginals.primary()
        + ", variance2 "
        + Checks.show(marginals.variance2());
  }
}
