package stakeout.bayes;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import stakeout.bayes.internal.fit.Assessment;
import stakeout.bayes.internal.fit.DetrendedData;
import stakeout.bayes.internal.fit.Evaluation;
import stakeout.bayes.internal.fit.FitControl;
import stakeout.bayes.internal.fit.Likelihood;
import stakeout.bayes.internal.fit.Maximiser;
import stakeout.bayes.internal.fit.Posterior;
import stakeout.bayes.internal.fit.Stages;
import stakeout.bayes.internal.fit.StandIns;
import stakeout.core.Approximation;
import stakeout.core.Data;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.Prior;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.blup.KrigingPredictor;
import stakeout.core.internal.shared.blup.Replicates;
import stakeout.core.internal.shared.vecchia.CovarianceSolver;

/** A model with its parameters estimated from data, and what is known of their quality. */
public final class Fit {
  private final Fitter.Method method;
  private final DetrendedData sample;
  private final Model model;
  private final CovarianceSolver solver;
  private final Supplier<Conditioning> conditioning;
  private final boolean stoppedEarly;
  private final Supplier<Double> logLikelihood;
  private final Supplier<Assessment> assessment;
  private final Supplier<Prior> posterior;
  private final int freeCount;
  private final StandIns standIns;

  Fit(
      DetrendedData sample,
      Stages.Result result,
      CovarianceSolver solver,
      FitControl control,
      StandIns standIns) {
    this.standIns = standIns;
    Likelihood likelihood = result.likelihood();
    Maximiser.Peak peak = result.peak();
    boolean sampled = !solver.equals(likelihood.solver());
    boolean restricted = likelihood.restricted();
    this.method = restricted ? Fitter.Method.REML : Fitter.Method.ML;
    this.sample = sample;
    this.model = likelihood.space().model(peak.settings());
    this.solver = solver;
    this.conditioning = Suppliers.memoize(() -> solver.under(model));
    this.stoppedEarly = control.isOver();
    this.freeCount = peak.settings().length;
    this.logLikelihood =
        Suppliers.memoize(
            () ->
                sampled
                    ? Evaluation.of(conditioning.get(), sample.residuals(), restricted)
                        .logLikelihood(1)
                    : -peak.cost());
    Supplier<Conditioning> fitted = sampled ? () -> likelihood.solver().under(model) : conditioning;
    this.assessment =
        Suppliers.memoize(() -> Assessment.of(likelihood, peak, fitted.get(), stoppedEarly));
    this.posterior = Suppliers.memoize(() -> new Posterior(likelihood, peak.settings(), control));
  }

  /** Returns the fits from best to worst by AIC. They should share their data, trend and method. */
  public static List<Fit> ranked(Collection<Fit> fits) {
    return fits.stream().sorted(Comparator.comparingDouble(Fit::aic)).toList();
  }

  /** Returns the fitted model. */
  public Model model() {
    return model;
  }

  /**
   * Returns {@code dense} if the likelihood was exact, and {@code vecchia} if it was approximate.
   */
  public String solver() {
    return solver.isExact() ? "dense" : "vecchia";
  }

  /** Tells whether the time ran out, so that the estimates may be short of the best. */
  public boolean stoppedEarly() {
    return stoppedEarly;
  }

  /** Returns the fitted model's predictor from {@link #data()}, by the same solver as the fit. */
  public Predictor predictor() {
    List<Observation> all = solver.observations();
    Approximation rule = solver.isExact() ? Approximation.exact() : Approximation.vecchia();
    // Many replicates would crowd the other sites out of a neighbourhood.
    return new KrigingPredictor(
        Replicates.merging(
            model,
            all,
            (bare, distinct) ->
                distinct.size() == all.size()
                    ? conditioning.get()
                    : CovarianceSolver.of(bare, distinct, rule, 1).under(bare)),
        List.of());
  }

  /** Returns the data that were fitted, with a noisy value standing in for each non-detect. */
  public Data data() {
    return sample.data();
  }

  /** Returns the likelihood that was maximised. */
  public Fitter.Method method() {
    return method;
  }

  /**
   * Returns the full Gaussian log-likelihood, restricted under REML. A non-detect counts by its
   * chance of lying below its limit, under expectation propagation.
   */
  public double logLikelihood() {
    return logLikelihood.get() + standIns.correction();
  }

  /** Returns −2 ln L + 2k, where k counts the free parameters and the trend's terms. */
  public double aic() {
    return -2 * logLikelihood() + 2.0 * (freeCount + solver.trend().size());
  }

  /** Returns the free covariance parameters. */
  public List<FittedParameter> parameters() {
    return assessment.get().parameters();
  }

  /** Returns the trend's coefficients C⁻¹FᵀΣ⁻¹y, with standard errors from C⁻¹. */
  public List<FittedParameter> coefficients() {
    Conditioning system = conditioning.get();
    int terms = system.trend().size();
    double[] values = sample.data().values();
    Matrix picks = system.trend().userCoefficients();
    Matrix solved = system.solveStacked(new Matrix(values.length, terms).above(picks));
    double[] variances = solved.rowRange(values.length, solved.rows).scale(-1).columnDots(picks);
    double[] estimates =
        system
            .algebra()
            .product(solved.rowRange(0, values.length), true, Matrix.column(values), false)
            .data;
    List<String> names = system.trend().names();
    List<FittedParameter> coefficients = new ArrayList<>();
    for (int k = 0; k < terms; k++) {
      OptionalDouble error = OptionalDouble.of(Math.sqrt(variances[k]));
      coefficients.add(
          new FittedParameter(
              names.get(k), estimates[k], error, FittedParameter.Status.IDENTIFIED));
    }
    return List.copyOf(coefficients);
  }

  /** Returns what a user should be told: parameters at a bound or not identified, for one. */
  public List<String> warnings() {
    return Stream.of(
            sample.warnings(),
            standIns.warnings(),
            assessment.get().warnings(),
            LinearAlgebra.warnings(10 * Math.pow(solver.observations().size(), 3)))
        .flatMap(List::stream)
        .toList();
  }

  /** Returns how well each primary value is predicted from all the other observations. */
  public LeaveOneOut leaveOneOut() {
    return LeaveOneOut.of(conditioning.get(), sample);
  }

  /** Returns the primary variable's empirical variogram over straight-line distance. */
  public Variogram variogram() {
    return Variogram.of(
        model(), sample, (a, b) -> MathArrays.distance(a.coordinates(), b.coordinates()));
  }

  /**
   * Returns a small weighted set of parameter values that stands for the posterior. The trend has a
   * flat prior. A range is log-uniform over the distances between the sites, with light tails
   * beyond; the nugget's share of the variance is uniform; the overall variance is log-uniform.
   */
  public Prior posterior() {
    return posterior.get();
  }

  @Override
  public String toString() {
    return model() + ", log-likelihood " + Checks.show(logLikelihood());
  }
}
