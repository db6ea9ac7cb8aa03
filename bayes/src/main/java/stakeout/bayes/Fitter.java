package stakeout.bayes;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import stakeout.bayes.internal.fit.DetrendedData;
import stakeout.bayes.internal.fit.FitControl;
import stakeout.bayes.internal.fit.ParameterSpace;
import stakeout.bayes.internal.fit.Stages;
import stakeout.bayes.internal.fit.StandIns;
import stakeout.bayes.internal.shared.Parameters;
import stakeout.core.Approximation;
import stakeout.core.Data;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.blup.Admissible;
import stakeout.core.internal.shared.vecchia.CovarianceSolver;
import stakeout.core.internal.shared.vecchia.Neighbourhoods;
import stakeout.core.internal.shared.vecchia.Vecchia;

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

  private static final int LEAST_DETECTED = 3;
  private static final int MOST_ROUNDS = 8;

  /** A round of stand-ins and fit that changes ln L by less than this is the last. */
  private static final double SETTLED = 0.2;

  private final Model model;
  private final List<Parameter> free;
  private final Method method;
  private final boolean warm;
  private final Approximation rule;
  private final FitControl control;
  private final int mostRows;

  private Fitter(
      Model model,
      List<Parameter> free,
      Method method,
      boolean warm,
      Approximation rule,
      FitControl control,
      int mostRows) {
    this.model = model;
    this.free = free;
    this.method = method;
    this.warm = warm;
    this.rule = rule;
    this.control = control;
    this.mostRows = mostRows;
  }

  /** Returns the REML fit of all the covariance's parameters and the nuggets. Noise stays fixed. */
  public static Fitter of(Model model) {
    List<Parameter> free =
        model.parameters().stream().filter(p -> model.role(p) != ParameterRole.NOISE).toList();
    return new Fitter(
        model,
        free,
        Method.REML,
        false,
        Approximation.automatic(),
        FitControl.NONE,
        Integer.MAX_VALUE);
  }

  /** Returns this fit with only these parameters free, such as {@code "range", "variance"}. */
  public Fitter estimating(String... parameters) {
    return freeing(Parameters.named(model, List.of(parameters)));
  }

  /** Returns this fit with these parameters held at their values in the model. */
  public Fitter fixing(String... parameters) {
    List<Parameter> fixed = Parameters.named(model, List.of(parameters));
    return freeing(free.stream().filter(p -> !fixed.contains(p)).toList());
  }

  private Fitter freeing(List<Parameter> others) {
    return new Fitter(model, others, method, warm, rule, control, mostRows);
  }

  /** Returns this fit by another method. */
  public Fitter method(Method other) {
    return new Fitter(model, free, other, warm, rule, control, mostRows);
  }

  /**
   * Returns a quick fit, for comparing many models: one climb from the model's present values,
   * which stops within about 0.02 of the peak's log-likelihood.
   */
  public Fitter fromModel() {
    return new Fitter(model, free, method, true, rule, control, mostRows);
  }

  /** Returns this fit with another rule for approximating the likelihood. */
  public Fitter using(Approximation rule) {
    return new Fitter(model, free, method, warm, rule, control, mostRows);
  }

  /**
   * Returns this fit with a deadline. Past it, the fit ends its step and keeps its best values so
   * far.
   */
  public Fitter until(BooleanSupplier timeIsUp) {
    return with(new FitControl(timeIsUp, control.progress()));
  }

  /** Returns this fit with a listener, which any thread may tell of each step on many values. */
  public Fitter reporting(Consumer<String> progress) {
    return with(new FitControl(control.timeIsUp(), progress));
  }

  /**
   * Returns the fit that takes the covariance's parameters from about this many values, half spread
   * out and half in clusters. The trend, the likelihood and the left-out errors still come from
   * all.
   */
  public Fitter onSample(int rows) {
    Checks.between("the size of the sample", rows, 100, Integer.MAX_VALUE);
    return new Fitter(model, free, method, warm, rule, control, rows);
  }

  private Fitter with(FitControl other) {
    return new Fitter(model, free, method, warm, rule, other, mostRows);
  }

  /**
   * Fits the model. Observations may be of any variable or derivative, so a joint fit simply leaves
   * out the values that are missing. A free rate {@code theta} comes back as a {@code range}. A
   * {@linkplain Site#nonDetect non-detect} counts by its chance of lying below its limit.
   *
   * @throws InputException if there are too few values, or they do not vary about the trend
   * @throws NumericalException if the covariance matrix is singular at every value tried
   */
  public Fit fit(Data data) {
    checkSize(data.design().observations());
    return StandIns.areNeeded(data) ? withNonDetects(data) : fit(StandIns.atLimits(data));
  }

  /** At stand-ins that suit the model, their likelihood has the slope of the data's own. */
  private Fit withNonDetects(Data data) {
    int detected =
        (int) data.design().observations().stream().filter(o -> !StandIns.isNonDetect(o)).count();
    if (detected < LEAST_DETECTED) {
      throw new InputException(
          "%s of the %s values are above their detection limits, and a fit needs %s; choose another column"
              .formatted(detected, data.values().length, LEAST_DETECTED));
    }
    StandIns standIns = StandIns.atLimits(data);
    Model reached = warm ? model : fit(standIns).model();
    double last = Double.NaN;
    for (int round = 1; ; round++) {
      standIns = standIns.under(reached, rule, control::isOver);
      Model start = reached;
      Stream<Parameter> same =
          start.parameters().stream()
              .filter(
                  p -> free.stream().anyMatch(f -> Parameters.sameOnceFitted(p.name(), f.name())));
      Fit fit =
          new Fitter(start, same.toList(), method, true, rule, control, mostRows).fit(standIns);
      if (Math.abs(fit.logLikelihood() - last) < SETTLED
          || round == MOST_ROUNDS
          || fit.stoppedEarly()) {
        return fit;
      }
      reached = fit.model();
      last = fit.logLikelihood();
    }
  }

  private Fit fit(StandIns standIns) {
    Data data = standIns.data();
    DetrendedData sample = DetrendedData.of(model, free, data);
    List<Observation> observations = sample.data().design().observations();
    ParameterSpace space = ParameterSpace.of(model, free, observations, sample.spreads());
    Admissible.check(space.model(space.typical()), sample.data().design());
    boolean restricted = method == Method.REML;
    Optional<Model> start = Optional.of(model).filter(given -> warm);
    Stages stages = new Stages(space, sample, restricted, rule, control, start);
    String singular =
        "the covariance matrix of the data is singular or invalid for every %s model tried; let the nugget be fitted, or add `noise`"
            .formatted(model.kernel().map(Kernel::name).orElse("cokriging"));
    Stages.Result result = stages.run(mostRows).orElseThrow(() -> new NumericalException(singular));
    CovarianceSolver whole = result.likelihood().solver();
    if (whole.observations().size() < observations.size()) {
      whole = CovarianceSolver.of(space.model(result.peak().settings()), observations, rule, 2);
    }
    return new Fit(sample, result, whole, control, standIns);
  }

  private void checkSize(List<Observation> observations) {
    int given = observations.size();
    if (CovarianceSolver.approximates(model, observations, rule)) {
      Vecchia.checkSize(given, rule.neighbours(given));
      return;
    }
    String remedy =
        Neighbourhoods.areValues(model, observations)
            ? "use `solver: vecchia`"
            : "fit a sample of the rows";
    CovarianceSolver.checkExactFit(given, free.size(), remedy);
  }
}
