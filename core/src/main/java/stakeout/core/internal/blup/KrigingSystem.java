package stakeout.core.internal.blup;

import java.util.List;
import java.util.stream.IntStream;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.Checks;
import stakeout.core.internal.algebra.Factor;
import stakeout.core.internal.algebra.LinearAlgebra;
import stakeout.core.internal.algebra.Matrix;
import stakeout.core.internal.algebra.ThinQr;
import stakeout.core.internal.trend.TrendBasis;

/**
 * The one BLUP. With Σ = LLᵀ and L⁻¹F = QR, a target's k and f₀ become v = L⁻¹k and z = R⁻ᵀf₀ −
 * Qᵀv. Then MSPE = k₀ − |v|² + |z|², the weights are L⁻ᵀ(v + Qz), and C⁻¹c = R⁻¹z.
 */
public final class KrigingSystem {
  private static final int MAX_OBSERVATIONS = 40_000;

  /** A block of targets in whitened form, a column for each. */
  public record Projection(Matrix v, Matrix z) {
    /** Returns k₀ − MSPE for each target. */
    public double[] explained() {
      double[] explained = v.columnDots(v);
      double[] fromTrend = z.columnDots(z);
      for (int j = 0; j < explained.length; j++) {
        explained[j] -= fromTrend[j];
      }
      return explained;
    }
  }

  private final Model model;
  private final List<Observation> observations;
  private final LinearAlgebra algebra;
  private final TrendBasis trend;
  private final Factor factor;
  private final ThinQr whitenedTrend;

  public KrigingSystem(Model model, List<Observation> observations, LinearAlgebra algebra) {
    this(model, observations, new TrendBasis(model, observations), algebra);
  }

  /** Uses a given basis for the trend, so that several systems can share values of f. */
  public KrigingSystem(
      Model model, List<Observation> observations, TrendBasis trend, LinearAlgebra algebra) {
    checkSize(observations.size());
    this.model = model;
    this.observations = List.copyOf(observations);
    this.algebra = algebra;
    this.trend = trend;
    Matrix design = trend.design(this.observations);
    this.factor = Factor.of(Gram.ofObservations(model, this.observations), algebra);
    this.whitenedTrend = ThinQr.of(factor.whiten(design));
  }

  private KrigingSystem(KrigingSystem source, LinearAlgebra algebra) {
    this.model = source.model;
    this.observations = source.observations;
    this.algebra = algebra;
    this.trend = source.trend;
    this.factor = source.factor.using(algebra);
    this.whitenedTrend = source.whitenedTrend;
  }

  /** Refuses at once a dense system that cannot fit. */
  public static void checkSize(int observations) {
    String remedy = "use fewer sites, or a product kernel on a grid without noise";
    double bytes = 8.0 * observations * observations;
    if (observations > MAX_OBSERVATIONS) {
      throw new InputException(
          "a dense system of "
              + observations
              + " observations needs about "
              + Checks.rough(bytes / 1e9)
              + " GB, and the limit is "
              + MAX_OBSERVATIONS
              + " observations; "
              + remedy);
    }
    Checks.fitsInMemory(2 * bytes, "a dense system of " + observations + " observations", remedy);
  }

  /** Returns the same system on the back end that suits this many targets. */
  public KrigingSystem forTargets(int targets) {
    double size = observations.size();
    return new KrigingSystem(this, LinearAlgebra.forWork(size * size * (size + targets)));
  }

  /** Returns k, with a column for each target. */
  public Matrix covariances(Block targets) {
    return Gram.between(model.covariance().terms(), observations, targets);
  }

  /** Returns k above f₀, with a column for each target. */
  public Matrix stacked(Block targets) {
    return covariances(targets).above(trend.at(targets.functionals()));
  }

  /**
   * Adds to row i of the gradient the derivative of row i of [Σ F] in its own site, weighted by the
   * same row of a matrix of the shape of [Σ F; Fᵀ 0].
   */
  public void addGradient(Matrix weights, Matrix gradient) {
    int[] own = IntStream.range(0, observations.size()).toArray();
    Gram.addGradient(
        model.covariance().terms(),
        observations,
        new Block(observations),
        weights.select(own, own),
        gradient);
    trend.addGradient(
        observations,
        weights.select(own, IntStream.range(own.length, weights.rows).toArray()),
        gradient);
  }

  public Projection project(Block targets) {
    return project(covariances(targets), trend.at(targets.functionals()));
  }

  /** Whitens k and f₀ in place. */
  public Projection project(Matrix covariances, Matrix trendValues) {
    Matrix v = factor.whiten(covariances);
    algebra.solve(whitenedTrend.lower(), false, trendValues);
    algebra.addProduct(-1, whitenedTrend.q(), true, v, false, trendValues);
    return new Projection(v, trendValues);
  }

  /** Returns the weights, a column for each target. It uses up the projection's v. */
  public Matrix weights(Projection projection) {
    algebra.addProduct(1, whitenedTrend.q(), false, projection.z(), false, projection.v());
    return factor.whitenTransposed(projection.v());
  }

  /** Returns λ = C⁻¹c, a column for each target, so that Σw = k + Fλ. */
  public Matrix multipliers(Projection projection) {
    Matrix multipliers = projection.z().copy();
    algebra.solve(whitenedTrend.lower(), true, multipliers);
    return multipliers;
  }

  /** Solves [Σ F; Fᵀ 0] X = G, whose columns stack k on f₀. Those of X stack w on −λ. */
  public Matrix solveStacked(Matrix stacked) {
    int size = observations.size();
    Projection projection =
        project(stacked.rowRange(0, size), stacked.rowRange(size, stacked.rows));
    Matrix multipliers = multipliers(projection).scale(-1);
    return weights(projection).above(multipliers);
  }

  /** Returns P = Σ⁻¹ − Σ⁻¹FC⁻¹FᵀΣ⁻¹. */
  public Matrix precision() {
    Matrix precision = factor.inverse();
    Matrix spanned = factor.whitenTransposed(whitenedTrend.q().copy());
    algebra.addProduct(-1, spanned, false, spanned, true, precision);
    return precision;
  }

  /** Returns ln|C| in the basis of {@link #trend()}; centring the terms leaves it unchanged. */
  public double logDeterminantOfTrend() {
    return IntStream.range(0, trend.size())
        .mapToDouble(k -> 2 * Math.log(whitenedTrend.lower().get(k, k)))
        .sum();
  }

  public Model model() {
    return model;
  }

  public List<Observation> observations() {
    return observations;
  }

  public TrendBasis trend() {
    return trend;
  }

  public Factor factor() {
    return factor;
  }

  public LinearAlgebra algebra() {
    return algebra;
  }
}
