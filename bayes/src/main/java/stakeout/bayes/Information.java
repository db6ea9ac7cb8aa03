package stakeout.bayes;

import java.util.List;
import stakeout.bayes.internal.Fisher;
import stakeout.bayes.internal.amse.CovarianceOptimality;
import stakeout.core.Criterion;
import stakeout.core.Domain;

/** The Fisher information Iₖₗ = ½ tr(Σ⁻¹ΣₖΣ⁻¹Σₗ) of a design, made by {@link Amse#information}. */
public final class Information {
  private final List<String> parameters;
  private final Fisher fisher;

  Information(List<String> parameters, Fisher fisher) {
    this.parameters = parameters;
    this.fisher = fisher;
  }

  /**
   * Returns D-optimality for the covariance, det(I)^(−1/q). I is in the logarithms of these
   * parameters, as the model states them, and of the variance, which q counts too.
   */
  public static Criterion dCovariance(Domain domain, String... parameters) {
    return new CovarianceOptimality(domain, List.of(parameters));
  }

  /** Returns the parameters' names, in the order of the rows. */
  public List<String> parameters() {
    return parameters;
  }

  /** Returns Iₖₗ. */
  public double entry(int k, int l) {
    return fisher.information().get(k, l);
  }

  /** Returns √Γₖₖ, with Γ = I⁻¹: the asymptotic standard error of a parameter's estimate. */
  public double standardError(int k) {
    return fisher.standardError(k);
  }
}
