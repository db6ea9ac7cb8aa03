package stakeout.core.internal.criteria;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.criteria.InformationCriterion;
import stakeout.core.internal.shared.trend.TrendBasis;

/**
 * D-optimality for the trend: det(FᵀΣ⁻¹F)^(−1/p). That determinant is |det [Σ F; Fᵀ 0]| ÷ det Σ.
 */
public record TrendOptimality(Domain domain) implements InformationCriterion {
  /**
   * An exchange that leaves less than this share of det Σ only repeats an observation. Both
   * determinants are then round-off, and their ratio could promise any gain.
   */
  private static final double LEAST_SHARE_OF_DETERMINANT = 1e-11;

  @Override
  public String name() {
    return "d-trend";
  }

  @Override
  public int size(Model model, List<Observation> observations) {
    int terms = new TrendBasis(model, observations).size();
    if (terms == 0) {
      throw new InputException(
          "`d-trend` needs a trend to estimate, but the mean is known; use `mean: constant` or"
              + " richer");
    }
    return terms;
  }

  @Override
  public double logDeterminant(
      Model model,
      List<Observation> observations,
      LinearAlgebra algebra,
      @Nullable Matrix gradient) {
    Conditioning system = Conditioning.of(model, observations, algebra);
    if (gradient != null) {
      Matrix ofSigma = new Matrix(gradient.rows, gradient.columns);
      Entropy.addGradient(system, gradient);
      Entropy.addGradient(system.withKnownMean(), ofSigma);
      gradient.add(-1, ofSigma);
    }
    return system.logDeterminantOfTrend();
  }

  @Override
  public Matrix exchanges(
      Model model, List<Observation> observations, Block candidates, LinearAlgebra algebra) {
    Conditioning system = Conditioning.of(model, observations, algebra);
    Matrix factors = Entropy.pivots(system, candidates);
    double[] ofSigma = Entropy.pivots(system.withKnownMean(), candidates).data;
    Arrays.setAll(
        factors.data,
        k -> ofSigma[k] > LEAST_SHARE_OF_DETERMINANT ? factors.data[k] / ofSigma[k] : 0);
    return factors;
  }

  @Override
  public double work() {
    return 5;
  }
}
