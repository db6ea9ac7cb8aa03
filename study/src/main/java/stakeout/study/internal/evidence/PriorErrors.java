package stakeout.study.internal.evidence;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import stakeout.bayes.internal.shared.field.KrigedField;
import stakeout.core.Design;
import stakeout.core.ErrorMeasure;
import stakeout.core.Functional;
import stakeout.core.Model;
import stakeout.core.Prior;
import stakeout.core.Solvers;

/** The error that pictures show: a measure of it, averaged over some models if there is a prior. */
public record PriorErrors(
    List<Prior.Scenario> scenarios,
    ErrorMeasure measure,
    Solvers solvers,
    Optional<KrigedField> field) {
  /** The multiplications that one picture may cost: a second or two. */
  private static final double WORK = 1e10;

  /** What one evaluation of a kernel costs, in multiplications. */
  private static final double KERNEL = 150;

  /** Returns the MSPE under one model. */
  public static PriorErrors of(Model model, Solvers solvers) {
    return new PriorErrors(
        List.of(new Prior.Scenario(model, 1)), ErrorMeasure.mspe(), solvers, Optional.empty());
  }

  /** Returns the mean squared error that a design leaves at each target. */
  double[] at(Design design, List<? extends Functional> targets) {
    double[] mean = new double[targets.size()];
    for (Prior.Scenario scenario : scenarios) {
      double[] errors = measure.surface(scenario.model(), design, solvers).errors(targets);
      Arrays.setAll(mean, i -> mean[i] + scenario.weight() * errors[i]);
    }
    return field.map(own -> own.errors(targets, mean)).orElse(mean);
  }

  /**
   * Returns at how many places a picture can afford to evaluate designs. It counts work and not
   * time, so that a report is the same on every machine.
   */
  int affordablePlaces(List<Design> designs, int least, int most) {
    double work = 0;
    for (Design design : designs) {
      // Designs larger than any dense matrix, and products of axes, have solvers of their own.
      double size = design.axes().isEmpty() ? design.observations().size() : 0;
      work += size > 20_000 ? KERNEL : size * (size + KERNEL) + KERNEL;
    }
    work *= scenarios.size() * (isPlain() ? 1 : 6);
    return (int) Math.max(least, Math.min(most, WORK / work));
  }

  /** Returns the measure's abbreviation. */
  String name() {
    return isPlain() ? "MSPE" : "AMSE";
  }

  /** Returns a sentence that says what is shown. */
  String explanation() {
    return "The standard error is the root of the mean squared prediction error"
        + (isPlain() ? "" : ", with an allowance for having estimated the model")
        + (scenarios.size() == 1
            ? "."
            : ", averaged over " + scenarios.size() + " plausible sets of the model's parameters.");
  }

  boolean needsCovariates(int dimension) {
    return !scenarios.get(0).model().trend(0).covariates(dimension).isEmpty();
  }

  private boolean isPlain() {
    return measure.equals(ErrorMeasure.mspe());
  }
}
