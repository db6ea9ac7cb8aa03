package stakeout.cokriging.internal;

import java.util.List;
import java.util.Optional;
import stakeout.core.Covariance;
import stakeout.core.Parameter;

/** Both variables share one correlation function. */
public record Proportional(double correlation) implements Coupling {
  public Proportional {
    Correlation.checkBelowOne(correlation);
  }

  @Override
  public List<Covariance.Term> terms(Marginals marginals) {
    return List.of(marginals.term(marginals.primary(), 1, correlation, 1));
  }

  @Override
  public List<Parameter> parameters(Marginals marginals) {
    return List.of(Correlation.parameter(correlation, 1));
  }

  @Override
  public Optional<Coupling> with(String parameter, double value) {
    return parameter.equals(Correlation.NAME)
        ? Optional.of(new Proportional(value))
        : Optional.empty();
  }
}
