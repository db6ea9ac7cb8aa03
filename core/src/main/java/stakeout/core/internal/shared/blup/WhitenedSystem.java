package stakeout.core.internal.shared.blup;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Packed;
import stakeout.core.internal.shared.algebra.ThinQr;
import stakeout.core.internal.shared.algebra.Whitening;
import stakeout.core.internal.shared.trend.TrendBasis;

/**
 * The one BLUP. With Σ⁻¹ = WᵀW and WF = QR, a target's k and f₀ become v = Wk and z = R⁻ᵀf₀ − Qᵀv.
 * Then MSPE = k₀ − |v|² + |z|², the weights are Wᵀ(v + Qz), and C⁻¹c = R⁻¹z.
 */
public abstract class WhitenedSystem implements Conditioning {
  private final Model model;
  private final List<Observation> observations;
  private final TrendBasis trend;
  private final LinearAlgebra algebra;
  private final Whitening whitening;
  protected final ThinQr whitenedTrend;

  protected WhitenedSystem(
      Model model,
      List<Observation> observations,
      TrendBasis trend,
      LinearAlgebra algebra,
      Whitening whitening,
      ThinQr whitenedTrend) {
    this.model = model;
    this.observations = observations;
    this.trend = trend;
    this.algebra = algebra;
    this.whitening = whitening;
    this.whitenedTrend = whitenedTrend;
  }

  /** Whitens k and f₀, and uses them up. */
  KrigingSystem.Projection project(Matrix covariances, Matrix trendValues) {
    return projectWhitened(whitening.whiten(covariances), trendValues);
  }

  KrigingSystem.Projection projectWhitened(Matrix v, Matrix trendValues) {
    algebra.solve(whitenedTrend.lower(), false, trendValues);
    algebra.addProduct(-1, whitenedTrend.q(), true, v, false, trendValues);
    return new KrigingSystem.Projection(v, trendValues);
  }

  @Override
  public Matrix solveStacked(Matrix stacked) {
    int size = observations.size();
    return solved(project(stacked.rowRange(0, size), stacked.rowRange(size, stacked.rows)));
  }

  /** Returns the weights above −λ, where λ = C⁻¹c and Σw = k + Fλ. It uses up the projection. */
  Matrix solved(KrigingSystem.Projection projection) {
    algebra.addProduct(1, whitenedTrend.q(), false, projection.z(), false, projection.v());
    algebra.solve(whitenedTrend.lower(), true, projection.z());
    return whitening.whitenTransposed(projection.v()).above(projection.z().scale(-1));
  }

  @Override
  public double logDeterminant() {
    return whitening.logDeterminant();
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

  @Override
  public LinearAlgebra algebra() {
    return algebra;
  }

  /** Returns WᵀQ, whose square is Σ⁻¹ − P. */
  Matrix spanned() {
    return whitening.whitenTransposed(whitenedTrend.q().copy());
  }

  /** Turns the diagonal of Σ⁻¹ into that of P, in place. */
  protected double[] withoutTrend(double[] diagonal) {
    Matrix spanned = spanned();
    int terms = spanned.columns;
    Arrays.setAll(
        diagonal,
        i -> diagonal[i] - Packed.dot(spanned.data, i * terms, spanned.data, i * terms, terms));
    return diagonal;
  }
}
