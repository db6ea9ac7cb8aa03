package stakeout.bayes;

import java.util.List;
import stakeout.bayes.internal.Fisher;

/** The Fisher information Iₖₗ = ½ tr(Σ⁻¹ΣₖΣ⁻¹Σₗ) of a design, made by {@link Amse#information}. */
public final class Information {
  private final List<String> parameters;
  private final Fisher fisher;

  Information(List<String> parameters, Fisher fisher) {
    this.parameters = parameters;
    this.fisher = fisher;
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
