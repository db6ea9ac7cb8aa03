package stakeout.bayes;

import java.util.List;
import stakeout.bayes.internal.Slope;
import stakeout.bayes.internal.amse.Corrected;
import stakeout.bayes.internal.amse.Estimator;
import stakeout.bayes.internal.amse.Sensitivity;
import stakeout.core.Design;
import stakeout.core.ErrorCriterion;
import stakeout.core.ErrorMeasure;
import stakeout.core.Model;
import stakeout.core.Parameter;

/**
 * Abt's approximate mean squared error of a predictor whose covariance parameters δ are estimated
 * by maximum likelihood. Use it through {@link ErrorCriterion#using}.
 *
 * <pre>
 * AMSE = MSPE + Σₖₗ Γₖₗ wₖᵀΣwₗ      wₖ = ∂w/∂δₖ      Γ = I⁻¹      Iₖₗ = ½ tr(Σ⁻¹ΣₖΣ⁻¹Σₗ)
 * </pre>
 *
 * <p>The variance is always among the estimated parameters. A name such as {@code theta} means one
 * parameter where the kernel has a scalar, and one for each axis where it has a list.
 */
public final class Amse {
  private Amse() {}

  /**
   * Returns AMSE_b. Where a parameter is at its bound (a power of 2, or a nugget of 0), Γ becomes
   * the covariance of N(0, Γ) projected onto the allowed cone. Elsewhere it is plain AMSE.
   */
  public static ErrorMeasure estimating(String... parameters) {
    return new Corrected(List.of(parameters), true);
  }

  /** Returns plain AMSE, which treats a parameter at its bound like any other. */
  public static ErrorMeasure ignoringBounds(String... parameters) {
    return new Corrected(List.of(parameters), false);
  }

  /** Returns the Fisher information that a design has on these parameters and the variance. */
  public static Information information(Model model, Design design, String... parameters) {
    Sensitivity sensitivity =
        new Corrected(List.of(parameters), false).sensitivity(model, design, Slope.Order.FOURTH);
    Estimator estimator = sensitivity.estimator();
    return new Information(
        estimator.parameters().stream().map(Parameter::name).toList(), estimator.fisher());
  }
}
