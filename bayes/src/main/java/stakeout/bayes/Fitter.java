package stakeout.bayes;

import java.util.List;
import stakeout.bayes.internal.Parameters;
import stakeout.bayes.internal.fit.DetrendedData;
import stakeout.bayes.internal.fit.Likelihood;
import stakeout.bayes.internal.fit.Maximiser;
import stakeout.bayes.internal.fit.ParameterSpace;
import stakeout.core.Data;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.core.internal.Checks;
import stakeout.core.internal.algebra.LinearAlgebra;
import stakeout.core.internal.blup.Admissible;
import stakeout.core.internal.blup.Conditioning;

/**
 * Estimates a model's covariance parameters from data. It needs no starting values: the free
 * parameters' values in the model are placeholders. It is immutable.
 *
 * <pre>{@code
 * Fit fit = Fitter.of(Model.of(Kernels.exponential(1))).fit(data);
 * }</pre>
 */
public final class Fitter {
  /** The likelihood to maximise, for n observations, p trend terms and residuals r. */
  public enum Method {
    /** −½[n ln 2π + ln|Σ| + rᵀΣ⁻¹r]. */
    ML,
    /** −½[(n − p) ln 2π + ln|Σ| + ln|C| + rᵀΣ⁻¹r], with C = FᵀΣ⁻¹F, as in nlme. */
    REML
  }

  /** The most observations: each of some forty steps factorises and inverts their covariance. */
  private static final int MAX_OBSERVATIONS = 10_000;

  private final Model model;
  private final List<Parameter> free;
  private final Method method;

  private final boolean warm;

  private Fitter(Model model, List<Parameter> free, Method method, boolean warm) {
    this.warm = warm;
    this.model = model;
    this.free = free;
    this.method = method;
  }

  /** Returns the REML fit of all the covariance's parameters and the nuggets. Noise stays fixed. */
  public static Fitter of(Model model) {
    return new Fitter(
        model,
        model.parameters().stream().filter(p -> model.role(p) != ParameterRole.NOISE).toList(),
        Method.REML,
        false);
  }

  /** Returns this fit with only these parameters free, such as {@code "range", "variance"}. */
  public Fitter estimating(String... parameters) {
    return new Fitter(model, Parameters.named(model, List.of(parameters)), method, warm);
  }

  /** Returns this fit with these parameters held at their values in the model. */
  public Fitter fixing(String... parameters) {
    List<Parameter> fixed = Parameters.named(model, List.of(parameters));
    return new Fitter(model, free.stream().filter(p -> !fixed.contains(p)).toList(), method, warm);
  }

  /** Returns this fit by another method. */
  public Fitter method(Method other) {
    return new Fitter(model, free, other, warm);
  }

  /** Returns a quick fit, for comparing many models: one climb from the model's present values. */
  public Fitter fromModel() {
    return new Fitter(model, free, method, true);
  }

  /**
   * Fits the model. Observations may be of any variable or derivative, so a joint fit simply leaves
   * out the values that are missing. A free rate {@code theta} comes back as a {@code range}.
   *
   * @throws InputException if there are too few values, or they do not vary about the trend
   * @throws NumericalException if the covariance matrix is singular at every value tried
   */
  public Fit fit(Data data) {
    int given = data.values().length;
    if (given > MAX_OBSERVATIONS) {
      throw new InputException(
          "there are "
              + given
              + " values to fit, and the limit is "
              + MAX_OBSERVATIONS
              + "; fit a sample of the rows");
    }
    Checks.fitsInMemory(
        8.0 * given * given * (free.size() + 4),
        "a fit to " + given + " values",
        "fit a sample of the rows");
    DetrendedData sample = DetrendedData.of(model, free, data);
    List<Observation> observations = sample.data().design().observations();
    ParameterSpace space = ParameterSpace.of(model, free, observations, sample.spreads());
    Admissible.check(space.model(space.typical()), sample.data().design());
    int size = observations.size();
    LinearAlgebra algebra = LinearAlgebra.forWork(100.0 * free.size() * size * size * size);
    Likelihood likelihood =
        new Likelihood(space, observations, sample.residuals(), method == Method.REML, algebra);
    Maximiser maximiser = new Maximiser(likelihood, Maximiser.Effort.of(size, free.size()));
    Maximiser.Peak peak =
        maximiser
            .maximise(warm ? maximiser.startAt(space.settingsOf(model)) : maximiser.starts())
            .orElseThrow(
                () ->
                    new NumericalException(
                        "the covariance matrix of the data is singular or invalid for every "
                            + model.kernel().map(Kernel::name).orElse("cokriging")
                            + " model tried; let the nugget be fitted, or add `noise`"));
    Conditioning system = Conditioning.of(space.model(peak.settings()), observations, algebra);
    return new Fit(method, sample, likelihood, peak, system);
  }
}
