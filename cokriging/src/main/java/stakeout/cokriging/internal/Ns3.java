package stakeout.cokriging.internal;

import java.util.List;
import java.util.Optional;
import stakeout.core.Covariance;
import stakeout.core.Parameter;
import stakeout.core.internal.shared.Checks;
import stakeout.kernels.internal.shared.Exponential;

/**
 * The bivariate Matérn model with ν = 1/2 for the primary, 3/2 across and 5/2 for the secondary.
 */
public record Ns3(double correlation) implements Coupling {

  public Ns3 {
    Checks.finite(Correlation.NAME, correlation);
  }

  @Override
  public List<Covariance.Term> terms(Marginals marginals) {
    Exponential primary = Exponential.of(marginals.primary(), "ns3");
    return List.of(
        marginals.term(marginals.primary(), 1, 0, 0),
        marginals.term(primary.matern(1.5), 0, correlation, 0),
        marginals.term(primary.matern(2.5), 0, 0, 1));
  }

  @Override
  public List<Parameter> parameters(Marginals marginals) {
    return List.of(
        Correlation.parameter(
            correlation, Exponential.of(marginals.primary(), "ns3").limit(Ns3::limit, 0)));
  }

  @Override
  public Optional<Coupling> with(String parameter, double value) {
    return parameter.equals(Correlation.NAME) ? Optional.of(new Ns3(value)) : Optional.empty();
  }

  @Override
  public void check(Marginals marginals, int dimension) {
    Exponential primary = Exponential.of(marginals.primary(), "ns3");
    Correlation.checkAtMost(
        correlation, primary.limit(Ns3::limit, dimension), "ns3", primary.describe(dimension));
  }

  private static double limit(int dimension) {
    return Math.sqrt((dimension + 3.0) / (3 * dimension + 3));
  }
}
