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
public final class KrigingSystem implements Conditioning {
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

  @Override
  public Matrix solveStacked(Matrix stacked) {
    int size = observations.size();
    Projection projection =
        project(stacked.rowRange(0, size), stacked.rowRange(size, stacked.rows));
    return solved(projection);
  }

  @Override
  public Matrix solve(Block targets, double[] explained) {
    Projection projection = project(targets);
    System.arraycopy(projection.explained(), 0, explained, 0, explained.length);
    return solved(projection);
  }

  @Override
  public double[] explained(Block targets) {
    return project(targets).explained();
  }

  private Matrix solved(Projection projection) {
    Matrix multipliers = multipliers(projection).scale(-1);
    return weights(projection).above(multipliers);
  }

  @Override
  public double[] leftOutPrecisions() {
    Matrix precision = precision();
    return IntStream.range(0, precision.rows).mapToDouble(i -> precision.get(i, i)).toArray();
  }

  @Override
  public LikelihoodSlopes slopes(boolean restricted) {
    return new DenseSlopes(this, restricted ? precision() : factor.inverse());
  }

  @Override
  public double leastInnovation() {
    double[] variances = factor.variances();
    return IntStream.range(0, variances.length)
        .mapToDouble(i -> factor.lower().get(i, i) * factor.lower().get(i, i) / variances[i])
        .min()
        .orElseThrow();
  }

  @Override
  public double condition() {
    return factor.condition();
  }

  @Override
  public double logDeterminant() {
    return factor.logDeterminant();
  }

  /** Returns P = Σ⁻¹ − Σ⁻¹FC⁻¹FᵀΣ⁻¹. */
  public Matrix precision() {
    Matrix precision = factor.inverse();
    Matrix spanned = factor.whitenTransposed(whitenedTrend.q().copy());
    algebra.addProduct(-1, spanned, false, spanned, true, precision);
    return precision;
  }

  @Override
  public double logDeterminantOfTrend() {
    return IntStream.range(0, trend.size())
        .mapToDouble(k -> 2 * Math.log(whitenedTrend.lower().get(k, k)))
        .sum();
  }

  @Override
  public Model model() {
    return model;
  }

  @Override
  public List<Observation> observations() {
    return observations;
  }

  @Override
  public TrendBasis trend() {
    return trend;
  }

  public Factor factor() {
    return factor;
  }

  @Override
  public LinearAlgebra algebra() {
    return algebra;
  }
}
