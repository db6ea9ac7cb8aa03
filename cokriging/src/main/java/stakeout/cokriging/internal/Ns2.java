package stakeout.cokriging.internal;

import java.util.List;
import java.util.Optional;
import stakeout.core.Covariance;
import stakeout.core.Parameter;
import stakeout.core.internal.shared.Checks;
import stakeout.kernels.internal.shared.Exponential;

/** The cross-covariance decays α times as fast as the two covariances. */
public record Ns2(double correlation, double alpha) implements Coupling {
  public Ns2 {
    Checks.finite(Correlation.NAME, correlation);
    Checks.positive("alpha", alpha);
  }

  @Override
  public List<Covariance.Term> terms(Marginals marginals) {
    return List.of(
        marginals.term(marginals.primary(), 1, 0, 1),
        marginals.term(
            Exponential.of(marginals.primary(), "ns2").steeper(alpha), 0, correlation, 0));
  }

  @Override
  public List<Parameter> parameters(Marginals marginals) {
    double limit = Exponential.of(marginals.primary(), "ns2").limit(this::limit, 0);
    return List.of(Parameter.positive("alpha", alpha), Correlation.parameter(correlation, limit));
  }

  @Override
  public Optional<Coupling> with(String parameter, double value) {
    return switch (parameter) {
      case "alpha" -> Optional.of(new Ns2(correlation, value));
      case Correlation.NAME -> Optional.of(new Ns2(value, alpha));
      default -> Optional.empty();
    };
  }

  @Override
  public void check(Marginals marginals, int dimension) {
    Exponential primary = Exponential.of(marginals.primary(), "ns2");
    double limit = primary.limit(this::limit, dimension);
    if (Math.abs(correlation) > limit) {
      Correlation.checkAtMost(
          correlation, limit, "ns2 with alpha " + Checks.show(alpha), primary.describe(dimension));
    }
  }

  /** The ratio of the spectra is extreme at frequency 0, where it is α⁻ᵈ, and at infinity: α. */
  private double limit(int dimension) {
    return Math.min(Math.pow(alpha, dimension), 1 / alpha);
  }
}
