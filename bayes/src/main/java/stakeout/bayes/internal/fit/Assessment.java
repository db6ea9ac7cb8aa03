package stakeout.bayes.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import stakeout.bayes.FittedParameter;
import stakeout.bayes.internal.Fisher;
import stakeout.bayes.internal.Parameters;
import stakeout.bayes.internal.Slope;
import stakeout.core.Model;
import stakeout.core.Parameter;
import stakeout.core.internal.Checks;
import stakeout.core.internal.Parallel;
import stakeout.core.internal.algebra.Factor;
import stakeout.core.internal.algebra.Matrix;
import stakeout.core.internal.blup.KrigingSystem;

/** The standard errors of a fit's parameters, and what a user should be told about them. */
public record Assessment(List<FittedParameter> parameters, List<String> warnings) {
  public static Assessment of(
      Space space, Maximiser.Peak peak, KrigingSystem system, boolean restricted) {
    Model model = system.model();
    List<Knob> knobs = space.knobs();
    List<Parameter> free = knobs.stream().map(knob -> Parameters.get(model, knob.name())).toList();
    List<Parameter> inside =
        IntStream.range(0, free.size())
            .filter(k -> !peak.bounded().contains(k))
            .mapToObj(free::get)
            .toList();
    Matrix inverse = restricted ? system.precision() : system.factor().inverse();
    List<String> warnings = new ArrayList<>();
    List<FittedParameter> estimates = new ArrayList<>();
    Optional<Fisher> fisher =
        inside.isEmpty() ? Optional.empty() : Optional.of(fisher(system, inverse, inside));
    for (Parameter parameter : free) {
      int index = inside.indexOf(parameter);
      estimates.add(
          index < 0
              ? atBound(parameter, warnings)
              : interior(parameter, fisher.orElseThrow(), index, warnings));
    }
    if (Likelihood.conditionBound(system, inverse) > Factor.MAX_CONDITION / 4) {
      warnings.add(
          "the fit stopped where the covariance matrix is about to become singular, as it does for"
              + " very smooth data; a little `noise` would let it go on");
    } else if (!peak.converged()) {
      warnings.add(
          "the likelihood was still rising slowly when the fit stopped; fix some parameters");
    }
    return new Assessment(List.copyOf(estimates), List.copyOf(warnings));
  }

  private static Fisher fisher(KrigingSystem system, Matrix inverse, List<Parameter> inside) {
    List<Matrix> products =
        Parallel.map(
            inside.size(),
            k -> {
              Slope slope = Slope.of(system.model(), inside.get(k), Slope.Order.SECOND);
              return system.algebra().product(inverse, slope.among(system.observations()));
            });
    return Fisher.of(Fisher.information(products), inside);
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
          name
              + " is not identified: it is "
              + Checks.rough(parameter.value())
              + " with a standard error of "
              + Checks.rough(error));
    }
    return new FittedParameter(
        name,
        parameter.value(),
        OptionalDouble.of(error),
        loose ? FittedParameter.Status.NOT_IDENTIFIED : FittedParameter.Status.IDENTIFIED);
  }
}
