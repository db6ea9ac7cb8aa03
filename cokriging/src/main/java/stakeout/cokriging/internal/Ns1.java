package stakeout.cokriging.internal;

import java.util.List;
import java.util.Optional;
import stakeout.core.Covariance;
import stakeout.core.Parameter;
import stakeout.kernels.internal.shared.Exponential;

/** The secondary variable is a multiple of the primary, plus a residual of half its range. */
public record Ns1(double correlation) implements Coupling {
  public Ns1 {
    Correlation.checkBelowOne(correlation);
  }

  @Override
  public List<Covariance.Term> terms(Marginals marginals) {
    double shared = correlation * correlation;
    return List.of(
        marginals.term(marginals.primary(), 1, correlation, shared),
        marginals.term(Exponential.of(marginals.primary(), "ns1").steeper(2), 0, 0, 1 - shared));
  }

  @Override
  public List<Parameter> parameters(Marginals marginals) {
    return List.of(Correlation.parameter(correlation, 1));
  }

  @Override
  public Optional<Coupling> with(String parameter, double value) {
    return parameter.equals(Correlation.NAME) ? Optional.of(new Ns1(value)) : Optional.empty();
  }
}
