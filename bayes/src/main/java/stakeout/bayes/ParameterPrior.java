package stakeout.bayes;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stakeout.bayes.internal.prior.ClosedForms;
import stakeout.bayes.internal.prior.Effort;
import stakeout.bayes.internal.prior.Law;
import stakeout.bayes.internal.prior.Marginal;
import stakeout.bayes.internal.prior.PriorMean;
import stakeout.bayes.internal.prior.Scenarios;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.ErrorCriterion;
import stakeout.core.ErrorMeasure;
import stakeout.core.Model;
import stakeout.core.Prior;
import stakeout.core.Score;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.blup.Diagonal;

/**
 * Independent priors on one or more parameters, made by {@link Priors}. The other parameters keep
 * the model's values. Means aim at a relative error of 1e-8, or at the criterion's own error where
 * that is larger, and {@link Score#error()} says what was reached.
 */
public final class ParameterPrior implements Prior {
  private static final int MAX_PARAMETERS = 20;

  private final List<Marginal> marginals;

  private ParameterPrior(List<Marginal> marginals) {
    this.marginals = marginals;
  }

  static ParameterPrior of(String parameter, Law law) {
    return new ParameterPrior(List.of(new Marginal(parameter, law)));
  }

  /** Returns this prior together with an independent one on other parameters. */
  public ParameterPrior and(ParameterPrior other) {
    marginals.forEach(own -> other.marginals.forEach(own::checkDiffersFrom));
    List<Marginal> all = Stream.concat(marginals.stream(), other.marginals.stream()).toList();
    Checks.between("the number of parameters with a prior", all.size(), 1, MAX_PARAMETERS);
    return new ParameterPrior(all);
  }

  /** Returns the names of the parameters that this prior varies. */
  public List<String> parameters() {
    return marginals.stream().map(Marginal::parameter).toList();
  }

  @Override
  public List<Scenario> scenarios(Model model, int count) {
    return Scenarios.weighted(model, Marginal.withMeanScale(marginals, model), count);
  }

  @Override
  public List<Model> support(Model model, int count) {
    return Scenarios.covering(model, marginals, count);
  }

  @Override
  public Score mean(Model model, Function<Model, Score> score) {
    return PriorMean.of(model, marginals, score, Effort.UNKNOWN_COST);
  }

  @Override
  public Score risk(Criterion criterion, Model model, Design design, Solvers solvers) {
    boolean plain =
        criterion instanceof ErrorCriterion error
            && error.isPlain()
            && error.measure().equals(ErrorMeasure.mspe());
    List<Marginal> needed =
        plain && !Diagonal.isUneven(model, design)
            ? Marginal.withMeanScale(marginals, model)
            : marginals;
    Function<Model, Score> score = scenario -> criterion.score(scenario, design, solvers);
    return ClosedForms.risk(criterion, needed, model, design, solvers)
        .orElseGet(() -> PriorMean.of(model, needed, score, Effort.evaluations(criterion, design)));
  }

  @Override
  public String toString() {
    return marginals.stream().map(Marginal::toString).collect(Collectors.joining(", "));
  }
}
