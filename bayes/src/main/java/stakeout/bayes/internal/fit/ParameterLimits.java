package stakeout.bayes.internal.fit;

import java.util.List;
import java.util.Optional;
import stakeout.bayes.internal.shared.Parameters;
import stakeout.core.Covariance;
import stakeout.core.Derivative;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.core.internal.shared.blup.Gram;

/** Chooses the limits and the starting values of free parameters, from the sites and the spread. */
final class ParameterLimits {
  private static final double WIDE = 1e7;
  private static final double TIGHTEST_COUPLING = 0.9999;

  private final List<Observation> values;
  private final double[] spreads;
  private final boolean slopesObserved;
  private final Model neutral;

  /** Takes a variance for each variable in {@code spreads}. */
  ParameterLimits(Model model, List<Parameter> free, List<Observation> observed, double[] spreads) {
    this.values =
        observed.stream()
            .map(o -> new Observation(o.site(), o.variable(), Derivative.NONE))
            .distinct()
            .toList();
    this.spreads = spreads;
    this.slopesObserved = !observed.stream().allMatch(Observation::isValue);
    Model plain = model;
    for (Parameter parameter : model.parameters()) {
      ParameterRole role = model.role(parameter);
      if (role == ParameterRole.COUPLING) {
        plain = plain.with(parameter.name(), 0);
      } else if (role.isVariance() || (free.contains(parameter) && role == ParameterRole.RATIO)) {
        plain = plain.with(parameter.name(), 1);
      }
    }
    this.neutral = plain;
  }

  FreeParameter of(Parameter parameter) {
    String name = parameter.name();
    ParameterRole role = neutral.role(parameter);
    double unit = role.isVariance() || role.isDiagonal() ? unit(parameter) : 1;
    return switch (role) {
      case VARIANCE, SECONDARY_VARIANCE ->
          new FreeParameter(
              name,
              FreeParameter.Kind.valueOf(role.name()),
              unit / WIDE,
              unit / 20,
              unit,
              unit,
              unit * WIDE);
      case NUGGET, NOISE ->
          new FreeParameter(
              name, FreeParameter.Kind.DIAGONAL, 0, unit / 300, unit, unit, unit * WIDE);
      case COUPLING ->
          new FreeParameter(
              name,
              FreeParameter.Kind.COUPLING,
              -TIGHTEST_COUPLING,
              -0.85,
              0,
              0.85,
              TIGHTEST_COUPLING);
      case ANGLE -> new FreeParameter(name, FreeParameter.Kind.ANGLE, -3600, 0, 45, 180, 3600);
      case RATIO -> new FreeParameter(name, FreeParameter.Kind.POSITIVE, 1e-3, 0.2, 0.9, 0.9, 1);
      case POWER -> new FreeParameter(name, FreeParameter.Kind.PLAIN, 0.05, 0.8, 1.5, 2, 2);
      case SMOOTHNESS ->
          slopesObserved
              ? new FreeParameter(name, FreeParameter.Kind.POSITIVE, 1.05, 1.5, 2.5, 4, 20)
              : new FreeParameter(name, FreeParameter.Kind.POSITIVE, 0.05, 0.4, 1.5, 3, 20);
      case RANGE, RATE, OTHER -> scale(parameter).orElseGet(() -> around(parameter));
    };
  }

  /** Returns the value at which a variance alone would explain the spread of its variable. */
  private double unit(Parameter variance) {
    Model raised =
        neutral.with(variance.name(), Parameters.get(neutral, variance.name()).value() + 1);
    for (int variable = 0; variable < spreads.length; variable++) {
      double gain = meanVariance(raised, variable) - meanVariance(neutral, variable);
      double diagonal =
          (raised.nugget(variable) - neutral.nugget(variable))
              + (raised.noise(variable) - neutral.noise(variable));
      if (gain > 1e-12 * meanVariance(neutral, variable)) {
        return spreads[variable] / gain;
      }
      if (diagonal > 0) {
        return spreads[variable];
      }
    }
    return spreads[0];
  }

  private double meanVariance(Model model, int variable) {
    List<Covariance.Term> terms = model.covariance().terms();
    return values.stream()
        .filter(value -> value.variable() == variable)
        .mapToDouble(value -> Gram.entry(terms, value, value))
        .average()
        .orElse(0);
  }

  private Optional<FreeParameter> scale(Parameter parameter) {
    if (parameter.lower() != 0 || Double.isFinite(parameter.upper())) {
      return Optional.empty();
    }
    Model isolated = neutral;
    for (Parameter other : neutral.parameters()) {
      if (neutral.role(other) == ParameterRole.RANGE && !other.name().equals(parameter.name())) {
        isolated = ScaleLimits.stretched(isolated, other.name());
      } else if (neutral.role(other) == ParameterRole.RATE
          && !other.name().equals(parameter.name())) {
        isolated = isolated.with(other.name(), 1e-50);
      }
    }
    return ScaleLimits.of(isolated, parameter.name(), values);
  }

  /** Of a parameter that is no scale, only its present value and its limits are known. */
  private static FreeParameter around(Parameter parameter) {
    double value = parameter.value();
    if (parameter.lower() == 0 && value > 0) {
      double upper = Math.min(parameter.upper(), 1e4 * value);
      return new FreeParameter(
          parameter.name(),
          FreeParameter.Kind.POSITIVE,
          value / 1e4,
          value / 10,
          value,
          Math.min(upper, 10 * value),
          upper);
    }
    double size = Math.max(1, Math.abs(value));
    double lower = Math.max(parameter.lower(), value - 1e4 * size);
    double upper = Math.min(parameter.upper(), value + 1e4 * size);
    return new FreeParameter(
        parameter.name(),
        FreeParameter.Kind.PLAIN,
        lower,
        Math.max(lower, value - 2 * size),
        value,
        Math.min(upper, value + 2 * size),
        upper);
  }
}
