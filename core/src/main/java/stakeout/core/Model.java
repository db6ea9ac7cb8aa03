package stakeout.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.blup.Diagonal;

/**
 * A random field y(x) = f(x)ᵀβ + ε(x): a covariance, and for each variable a trend, a nugget and
 * noise. The nugget belongs to the field and so adds to the error of predicting a value. Noise is
 * measurement error and does not.
 */
public final class Model {
  private record Variable(Trend trend, double nugget, double noise) {}

  private final Covariance covariance;
  private final List<Variable> variables;

  private final double noiseOnDerivatives;

  private Model(Covariance covariance, List<Variable> variables, double noiseOnDerivatives) {
    this.noiseOnDerivatives = noiseOnDerivatives;
    this.covariance = covariance;
    this.variables = variables;
  }

  /** Returns the model of one variable, with an unknown constant mean and no nugget or noise. */
  public static Model of(Kernel kernel) {
    return of(new SingleVariable(kernel));
  }

  /** Returns the model of several variables, each with an unknown constant mean. */
  public static Model of(Covariance covariance) {
    return new Model(
        covariance,
        Collections.nCopies(covariance.variables(), new Variable(Trend.constant(), 0, 0)),
        0);
  }

  /** Returns this model with every variable's mean known to be zero: simple kriging. */
  public Model withKnownMean() {
    return new Model(
        covariance,
        variables.stream().map(v -> new Variable(Trend.known(), v.nugget, v.noise)).toList(),
        noiseOnDerivatives);
  }

  /** Returns this model with the primary variable's trend. */
  public Model withTrend(Trend trend) {
    return withTrend(0, trend);
  }

  /** Returns this model with one variable's trend. */
  public Model withTrend(int variable, Trend trend) {
    return replace(variable, new Variable(trend, nugget(variable), noise(variable)));
  }

  /** Returns this model with the primary variable's nugget, as a variance. */
  public Model withNugget(double nugget) {
    return with("nugget", nugget);
  }

  /** Returns this model with the primary variable's measurement error, as a variance. */
  public Model withNoise(double noise) {
    return with("noise", noise);
  }

  /** Returns this model with an error variance for every observed derivative. */
  public Model withNoiseOnDerivatives(double noise) {
    return with(Diagonal.NOISE_ON_DERIVATIVES, noise);
  }

  /** Returns this model with one of its {@link #parameters()} changed. */
  public Model with(String parameter, double value) {
    if (parameter.equals(Diagonal.NOISE_ON_DERIVATIVES)) {
      return new Model(covariance, variables, Checks.nonNegative(parameter, value));
    }
    for (int v = 0; v < variables.size(); v++) {
      if (parameter.equals(Diagonal.nugget(v))) {
        return replace(v, new Variable(trend(v), Checks.nonNegative(parameter, value), noise(v)));
      }
      if (parameter.equals(Diagonal.noise(v))) {
        return replace(v, new Variable(trend(v), nugget(v), Checks.nonNegative(parameter, value)));
      }
    }
    return new Model(covariance.with(parameter, value), variables, noiseOnDerivatives);
  }

  /**
   * Returns the covariance's parameters, then nugget, noise, nugget2, noise2 and so on, and
   * noiseOnDerivatives if there is any.
   */
  public List<Parameter> parameters() {
    List<Parameter> all = new ArrayList<>(covariance.parameters());
    for (int v = 0; v < variables.size(); v++) {
      all.add(Parameter.positive(Diagonal.nugget(v), nugget(v)));
      all.add(Parameter.positive(Diagonal.noise(v), noise(v)));
    }
    if (noiseOnDerivatives > 0) {
      all.add(Parameter.positive(Diagonal.NOISE_ON_DERIVATIVES, noiseOnDerivatives));
    }
    return List.copyOf(all);
  }

  /** Returns what one of its {@link #parameters()} does. */
  public ParameterRole role(Parameter parameter) {
    ParameterRole usual = ParameterRole.conventional(parameter);
    return usual.isDiagonal() ? usual : covariance.role(parameter);
  }

  /** Returns the covariance, without nuggets and noise. */
  public Covariance covariance() {
    return covariance;
  }

  /** Returns the kernel of a model that was made from one. */
  public Optional<Kernel> kernel() {
    return covariance instanceof SingleVariable single
        ? Optional.of(single.kernel())
        : Optional.empty();
  }

  /** Returns one variable's trend. The primary variable is 0. */
  public Trend trend(int variable) {
    return get(variable).trend;
  }

  /** Returns one variable's nugget. */
  public double nugget(int variable) {
    return get(variable).nugget;
  }

  /** Returns one variable's noise. */
  public double noise(int variable) {
    return get(variable).noise;
  }

  /** Returns the error variance of every observed derivative. */
  public double noiseOnDerivatives() {
    return noiseOnDerivatives;
  }

  private Variable get(int variable) {
    return variables.get(Checks.variable(variable, variables.size()));
  }

  private Model replace(int index, Variable variable) {
    List<Variable> changed = new ArrayList<>(variables);
    changed.set(index, variable);
    return new Model(covariance, List.copyOf(changed), noiseOnDerivatives);
  }

  @Override
  public String toString() {
    return kernel().map(Kernel::name).orElse("cokriging")
        + parameters().stream()
            .map(p -> p.name() + " " + Checks.show(p.value()))
            .collect(Collectors.joining(", ", "(", "), mean "))
        + trend(0);
  }
}
