package stakeout.core;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import stakeout.core.internal.criteria.DatedMisclassification;
import stakeout.core.internal.criteria.Entropy;
import stakeout.core.internal.criteria.Misclassification;
import stakeout.core.internal.criteria.Quantile;
import stakeout.core.internal.criteria.TrendOptimality;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.criteria.VariableSum;

/** The criteria. */
public final class Criteria {
  private Criteria() {}

  /** Returns IMSPE: the integral of the primary variable's error, divided by the domain's size. */
  public static ErrorCriterion imspe(Domain domain) {
    return new ErrorCriterion(domain, Summary.MEAN, List.of(), ErrorMeasure.mspe());
  }

  /** Returns SMSPE: the supremum of the primary variable's error over the domain. */
  public static ErrorCriterion smspe(Domain domain) {
    return new ErrorCriterion(domain, Summary.MAXIMUM, List.of(), ErrorMeasure.mspe());
  }

  /** Returns the mean error over these targets, with new sites confined to a domain. */
  public static ErrorCriterion targets(Domain domain, List<? extends Functional> targets) {
    if (targets.isEmpty()) {
      throw new InputException("the criterion `targets` has no targets; list at least one");
    }
    return new ErrorCriterion(domain, Summary.MEAN, List.copyOf(targets), ErrorMeasure.mspe());
  }

  /** Returns det(Σ)^(−1/n), for the covariance Σ of the n observations with nugget and noise. */
  public static Criterion entropy(Domain domain) {
    return new Entropy(domain);
  }

  /** Returns det(FᵀΣ⁻¹F)^(−1/p): D-optimality for the p coefficients of the trend. */
  public static Criterion dTrend(Domain domain) {
    return new TrendOptimality(domain);
  }

  /**
   * Returns a quantile of the errors that a mean runs over, by their importance. With equal weights
   * it is interpolated as in R's default.
   */
  public static Criterion quantile(ErrorCriterion errors, double probability) {
    if (!(probability >= 0 && probability <= 1)) {
      throw new InputException(
          "quantile is " + Checks.show(probability) + "; it must be from 0 to 1, such as 0.9");
    }
    return new Quantile(errors.unscaled(), probability);
  }

  /**
   * Returns the expected share of the ground that the map will put on the wrong side of a
   * threshold, once a design is measured (Chevalier and others 2014). For today's design it is the
   * mean of Φ(−|margin|).
   *
   * @param errors the targets and their importance; a scale on the errors cancels
   * @param margin today's mean less the threshold, in standard errors
   */
  public static Criterion misclassification(
      ErrorCriterion errors, Design today, SiteFunction margin) {
    return new Misclassification(errors.unscaled(), today, margin);
  }

  /**
   * How far one place's value lies from a threshold on each of many dates.
   *
   * @param variance that of the value about its mean on a date
   * @param onDates each date's mean less the threshold, over the root of that variance
   */
  public record Margins(double variance, double[] onDates) {}

  /**
   * Returns the expected share of readings on the wrong side of a threshold, over the targets and
   * the dates. With the margin h and an error that is r times the variance, a reading's chance is
   * 2T(h, √(r/(1 − r))) below r = 1, where T is Owen's function, and Φ(−|h|/√r) from there on. The
   * mean over the dates is interpolated from a table.
   *
   * @param margins gives those of each place; several threads may call it at once
   */
  public static Criterion misclassification(
      ErrorCriterion errors, Function<List<Site>, List<Margins>> margins) {
    return new DatedMisclassification(errors.unscaled(), margins);
  }

  /** Returns the sum of a criterion for each variable, the primary first, with these weights. */
  public static Criterion variables(ErrorCriterion criterion, double... weights) {
    int[] counted =
        Indices.where(
            weights.length,
            v -> Checks.nonNegative("the weight of variable " + (v + 1), weights[v]) > 0);
    if (counted.length == 0) {
      throw new InputException(
          "no variable has a weight above 0; give one, as in `variables: [1, 0.5]`");
    }
    return new VariableSum(
        Arrays.stream(counted).mapToObj(criterion::ofVariable).toList(),
        Vectors.select(weights, counted));
  }

  /** Returns your own criterion: any function of a design's predictor that should be small. */
  public static Criterion of(String name, Domain domain, ToDoubleFunction<Predictor> value) {
    return new CustomCriterion(name, domain, value);
  }

  private record CustomCriterion(String name, Domain domain, ToDoubleFunction<Predictor> value)
      implements Criterion {
    @Override
    public Score score(Model model, Design design, Solvers solvers) {
      Predictor predictor = solvers.predictor(model, design);
      return new Score(value.applyAsDouble(predictor), 0, predictor.solver(), predictor.warnings());
    }
  }
}
