package stakeout.core.internal.shared.blup;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import stakeout.core.Functional;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.trend.TrendBasis;

/**
 * What some observations say under one model. With C = FᵀΣ⁻¹F, P = Σ⁻¹ − Σ⁻¹FC⁻¹FᵀΣ⁻¹. The
 * likelihood, the predictor and the search all go through this, and do not know how Σ is held.
 */
public interface Conditioning {
  static Conditioning of(Model model, List<Observation> observations, LinearAlgebra algebra) {
    return of(model, observations, new TrendBasis(model, observations), algebra);
  }

  /** Conditions exactly. Several systems may share a basis, and so values of f. */
  static Conditioning of(
      Model model, List<Observation> observations, TrendBasis trend, LinearAlgebra algebra) {
    return Replicates.merging(
        model, observations, (bare, distinct) -> new KrigingSystem(bare, distinct, trend, algebra));
  }

  /** Returns the name that a result gives for it. */
  String solver();

  /** Returns what a user should be told about the errors. */
  default List<String> warnings() {
    return List.of();
  }

  Model model();

  List<Observation> observations();

  TrendBasis trend();

  LinearAlgebra algebra();

  /** Returns the same observations with the mean known. Σ is not factorised again. */
  Conditioning withKnownMean();

  /** Returns the whole of Σ⁻¹. */
  default Matrix inverseCovariance() {
    return withKnownMean().solveStacked(Matrix.identity(observations().size()));
  }

  /** Solves [Σ F; Fᵀ 0] X = G, whose columns stack k on f₀. Those of X stack w on −λ. */
  Matrix solveStacked(Matrix stacked);

  /** Returns the inverse of [Σ F; Fᵀ 0]. */
  default Matrix borderedInverse() {
    return solveStacked(Matrix.identity(observations().size() + trend().size()));
  }

  /** Returns each target's weights w above −λ, and writes its k₀ − MSPE. */
  Matrix solve(Block targets, double[] explained);

  /** Returns one target's weights, with an entry for each observation. */
  default double[] weights(Block target, CrossCovariance covariance) {
    Matrix stacked =
        covariance.between(observations(), target).above(trend().at(target.functionals()));
    return solveStacked(stacked).rowRange(0, observations().size()).data;
  }

  /** Returns k₀ − MSPE for each target. */
  default double[] explained(Block targets) {
    return explained(targets.functionals(), CrossCovariance.plain(model()));
  }

  /** Returns the same for any number of targets, in bounded memory. */
  double[] explained(List<? extends Functional> targets, CrossCovariance covariance);

  /** Returns the function that predicts any number of targets from these values. */
  Function<List<? extends Functional>, double[]> predictions(
      double[] values, CrossCovariance covariance);

  /** Returns the predictions and then k₀ − MSPE, if that is quicker than one after the other. */
  default Optional<double[][]> together(
      double[] values, List<? extends Functional> targets, CrossCovariance covariance) {
    return Optional.empty();
  }

  /** Returns ln|Σ|. */
  double logDeterminant();

  /** Returns ln|C| in the basis of {@link #trend()}; centring the terms leaves it unchanged. */
  double logDeterminantOfTrend();

  /** Returns the diagonal of P. Observation i, left out, is predicted with the variance 1/Pᵢᵢ. */
  double[] leftOutPrecisions();

  /** Returns an estimate of the condition number of the correlation matrix. */
  double condition();

  /** Returns the least share of its variance that an observation keeps, given the earlier ones. */
  double leastInnovation();

  /** Returns the likelihood's derivatives, with S = P if restricted and S = Σ⁻¹ if not. */
  LikelihoodSlopes slopes(boolean restricted);

  /** Returns Py above the trend's coefficients β. */
  default Matrix dual(double[] values) {
    return solveStacked(Matrix.column(values).above(new Matrix(trend().size(), 1)));
  }

  /** Returns k, with a column for each target. */
  default Matrix covariances(Block targets) {
    return Gram.between(model().covariance().terms(), observations(), targets);
  }

  /** Returns k above f₀, with a column for each target. */
  default Matrix stacked(Block targets) {
    return covariances(targets).above(trend().at(targets.functionals()));
  }

  /**
   * Adds to row i of the gradient the derivative of row i of [Σ F] in its own site, weighted by the
   * same row of a matrix of the shape of [Σ F; Fᵀ 0].
   */
  default void addGradient(Matrix weights, Matrix gradient) {
    List<Observation> observations = observations();
    int[] own = Indices.range(0, observations.size());
    Gram.addGradient(
        model().covariance().terms(),
        observations,
        new Block(observations),
        weights.select(own, own),
        gradient);
    trend()
        .addGradient(
            observations, weights.select(own, Indices.range(own.length, weights.rows)), gradient);
  }
}
