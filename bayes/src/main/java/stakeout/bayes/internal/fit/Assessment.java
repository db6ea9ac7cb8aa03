package stakeout.bayes.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import stakeout.bayes.FittedParameter;
import stakeout.bayes.internal.Fisher;
import stakeout.bayes.internal.Slope;
import stakeout.bayes.internal.shared.Parameters;
import stakeout.core.Model;
import stakeout.core.Parameter;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.blup.CovarianceChange;
import stakeout.core.internal.shared.blup.LikelihoodSlopes;

/** The standard errors of a fit's parameters, and what a user should be told about them. */
public record Assessment(List<FittedParameter> parameters, List<String> warnings) {
  public static Assessment of(
      Likelihood likelihood, Maximiser.Peak peak, Conditioning system, boolean stoppedEarly) {
    Model model = system.model();
    List<FreeParameter> searched = likelihood.space().parameters();
    List<Parameter> free =
        searched.stream().map(parameter -> Parameters.get(model, parameter.name())).toList();
    List<Parameter> inside =
        IntStream.range(0, free.size())
            .filter(k -> !peak.bounded().contains(k))
            .mapToObj(free::get)
            .toList();
    LikelihoodSlopes slopes = system.slopes(likelihood.restricted());
    List<CovarianceChange> changes =
        inside.stream().map(p -> Slope.of(model, p, Slope.Order.SECOND).change()).toList();
    List<String> warnings = new ArrayList<>();
    List<FittedParameter> estimates = new ArrayList<>();
    Optional<Fisher> fisher =
        inside.isEmpty()
            ? Optional.empty()
            : Optional.of(Fisher.of(slopes.information(changes), inside));
    for (Parameter parameter : free) {
      int index = inside.indexOf(parameter);
      estimates.add(
          index < 0
              ? atBound(parameter, warnings)
              : interior(parameter, fisher.orElseThrow(), index, warnings));
    }
    if (slopes.conditionBound() > Factor.MAX_CONDITION / 4) {
      warnings.add(
          "the fit stopped where the covariance matrix is about to become singular, as it does for"
              + " very smooth data; a little `noise` would let it go on");
    } else if (stoppedEarly) {
      warnings.add(
          "the time ran out while the model was fitted, so its parameters are the best found so"
              + " far");
    } else if (!peak.converged()) {
      warnings.add(
          "the likelihood was still rising slowly when the fit stopped; fix some parameters");
    }
    return new Assessment(List.copyOf(estimates), List.copyOf(warnings));
  }

  private static FittedParameter atBound(Parameter parameter, List<String> warnings) {
    boolean natural =
        parameter.value() == parameter.lower() || parameter.value() == parameter.upper();
    warnings.add(
        parameter.name()
            + " ended at its bound, "
            + Checks.rough(parameter.value())
            + (natural ? "" : ": the end of what these sites can tell apart"));
    return new FittedParameter(
        parameter.name(),
        parameter.value(),
        OptionalDouble.empty(),
        FittedParameter.Status.AT_BOUND);
  }

  private static FittedParameter interior(
      Parameter parameter, Fisher fisher, int index, List<String> warnings) {
    String name = parameter.name();
    if (fisher.lost().contains(index)) {
      warnings.add(name + " is not identified: other values fit these data equally well");
      return new FittedParameter(
          name, parameter.value(), OptionalDouble.empty(), FittedParameter.Status.NOT_IDENTIFIED);
    }
    double error = fisher.standardError(index);
    boolean loose = error > Parameters.size(parameter);
    if (loose) {
      warnings.add(
          "%s is not identified: it is %s with a standard error of %s"
              .formatted(name, Checks.rough(parameter.value()), Checks.rough(error)));
    }
    return new FittedParameter(
        name,
        parameter.value(),
        OptionalDouble.of(error),
        loose ? FittedParameter.Status.NOT_IDENTIFIED : FittedParameter.Status.IDENTIFIED);
  }
}
