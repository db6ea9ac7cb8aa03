package stakeout.core;

import java.util.List;
import java.util.function.ToDoubleFunction;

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
