package stakeout.bayes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import stakeout.bayes.internal.fit.DetrendedData;
import stakeout.bayes.internal.fit.Guess;
import stakeout.bayes.internal.shared.Significance;
import stakeout.core.Approximation;
import stakeout.core.Data;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.blup.Admissible;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.vecchia.CovarianceSolver;

/**
 * Each primary value predicted from all the other observations, with the fitted parameters held.
 * Its residual is (Py)ᵢ/Pᵢᵢ, with variance 1/Pᵢᵢ. A value that the trend cannot do without is
 * skipped.
 *
 * @param cases one for each value, in the data's order
 */
public record LeaveOneOut(List<Case> cases) {
  /**
   * One value against its prediction.
   *
   * @param site where it was measured
   * @param value the measured value
   * @param residual the value less its prediction
   * @param standardError what the model expects of that residual
   */
  public record Case(Site site, double value, double residual, double standardError) {
    /** Returns the residual in standard errors. */
    public double standardised() {
      return residual / standardError;
    }
  }

  /** Keeps a copy of the list. */
  public LeaveOneOut {
    cases = List.copyOf(cases);
  }

  /** Returns the left-out predictions under a model whose parameters are given. */
  public static LeaveOneOut of(Model model, Data data) {
    return of(model, data, Approximation.automatic());
  }

  /** Returns the same with a rule for approximating. */
  public static LeaveOneOut of(Model model, Data data, Approximation rule) {
    DetrendedData sample = DetrendedData.of(model, List.of(), data);
    Admissible.check(model, sample.data().design());
    List<Observation> observations = sample.data().design().observations();
    return of(CovarianceSolver.of(model, observations, rule, 2).under(model), sample);
  }

  static LeaveOneOut of(Conditioning system, DetrendedData sample) {
    double[] values = sample.data().values();
    double[] residuals = sample.residuals();
    List<Case> cases = new ArrayList<>();
    Guess.leavingOut(system, residuals)
        .forEach(
            (i, guess) ->
                cases.add(
                    new Case(
                        system.observations().get(i).site(),
                        values[i],
                        residuals[i] - guess.level(),
                        Math.sqrt(guess.variance()))));
    return new LeaveOneOut(cases);
  }

  /** Returns the mean residual, which should be near 0. */
  public double meanError() {
    return mean(Case::residual);
  }

  /** Returns the root of the mean squared residual. */
  public double rootMeanSquaredError() {
    return Math.sqrt(mean(c -> c.residual * c.residual));
  }

  /** Returns the mean squared standardised residual, which should be near 1. */
  public double meanSquaredStandardised() {
    return mean(c -> c.standardised() * c.standardised());
  }

  /** Returns the share of the values that lie within their 95% intervals. */
  public double coverage() {
    return mean(c -> Math.abs(c.standardised()) <= Significance.Z95 ? 1 : 0);
  }

  private double mean(ToDoubleFunction<Case> function) {
    return cases.stream().mapToDouble(function).average().orElseThrow();
  }
}
