package stakeout.core.internal.shared.vecchia;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import stakeout.core.Functional;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.ThinQr;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.blup.CrossCovariance;
import stakeout.core.internal.shared.blup.LikelihoodSlopes;
import stakeout.core.internal.shared.blup.WhitenedSystem;
import stakeout.core.internal.shared.trend.TrendBasis;

/**
 * Vecchia's approximation (Guinness 2018): each observation is conditioned on its nearest earlier
 * ones alone. That gives the likelihood, the trend and the left-out errors. A target is kriged from
 * the observations around it, since an exact k does not agree with an approximate Σ.
 */
public final class Vecchia extends WhitenedSystem {
  private static final int MAX_OBSERVATIONS = 5_000_000;

  /** A patch's condition number can exceed the reciprocal of the least innovation by about this. */
  private static final double PATCH_CONDITION = 2000;

  final Neighbourhoods near;
  final SparseFactor factor;

  /** G = FR⁻¹: the trend's terms in the basis that W makes orthonormal. */
  private final Supplier<Matrix> basis;

  private final Supplier<Patches> patches;

  private Vecchia(
      Model model,
      Neighbourhoods near,
      SparseFactor factor,
      TrendBasis trend,
      Matrix design,
      LinearAlgebra algebra) {
    super(model, near.observations(), trend, algebra, factor, ThinQr.of(factor.whiten(design)));
    this.near = near;
    this.factor = factor;
    this.basis = Suppliers.memoize(() -> inBasis(design.transposed()).transposed());
    this.patches = Suppliers.memoize(() -> Patches.calibrated(this));
  }

  public static Vecchia of(
      Model model,
      Neighbourhoods near,
      int[][] sets,
      TrendBasis trend,
      Matrix design,
      LinearAlgebra algebra) {
    return new Vecchia(model, near, SparseFactor.of(model, near, sets), trend, design, algebra);
  }

  /**
   * Refuses at once what cannot fit. A fit holds two factors, and the sites themselves count too.
   */
  public static void checkSize(int observations, int neighbours) {
    if (observations > MAX_OBSERVATIONS) {
      throw new InputException(
          "there are "
              + observations
              + " observations, and the limit is "
              + MAX_OBSERVATIONS
              + "; use a sample of the rows");
    }
    Checks.fitsInMemory(
        observations * (500 + 20.0 * neighbours),
        "Vecchia's approximation on " + observations + " observations",
        "use a sample of the rows");
  }

  @Override
  public Conditioning withKnownMean() {
    Model known = model().withKnownMean();
    TrendBasis none = new TrendBasis(known, observations());
    return new Vecchia(known, near, factor, none, none.design(observations()), algebra());
  }

  /** Replaces f, a column for each place, by R⁻ᵀf. */
  Matrix inBasis(Matrix trendValues) {
    algebra().solve(whitenedTrend.lower(), false, trendValues);
    return trendValues;
  }

  Matrix basis() {
    return basis.get();
  }

  /** Returns Q = WG. */
  Matrix whitenedBasis() {
    return whitenedTrend.q();
  }

  /** Returns the coefficients of the trend in the basis G. */
  Matrix coefficients(double[] values) {
    return algebra().product(whitenedTrend.q(), true, factor.whiten(Matrix.column(values)), false);
  }

  /** Returns the values less their trend. */
  double[] residuals(double[] values, Matrix coefficients) {
    Matrix residuals = Matrix.column(values);
    algebra().addProduct(-1, basis(), false, coefficients, false, residuals);
    return residuals.data;
  }

  @Override
  public double[] explained(List<? extends Functional> targets, CrossCovariance covariance) {
    return patches.get()
        .map(targets, 1, patch -> block -> new double[][] {patch.explained(block, covariance)})[0];
  }

  @Override
  public Function<List<? extends Functional>, double[]> predictions(
      double[] values, CrossCovariance covariance) {
    Matrix coefficients = coefficients(values);
    double[] residuals = residuals(values, coefficients);
    return targets ->
        patches.get()
            .map(
                targets,
                1,
                patch ->
                    patch
                        .predictions(residuals, coefficients, covariance)
                        .andThen(means -> new double[][] {means}))[0];
  }

  @Override
  public Optional<double[][]> together(
      double[] values, List<? extends Functional> targets, CrossCovariance covariance) {
    Matrix coefficients = coefficients(values);
    double[] residuals = residuals(values, coefficients);
    return Optional.of(
        patches
            .get()
            .map(
                targets,
                2,
                patch -> {
                  Function<Block, double[]> means =
                      patch.predictions(residuals, coefficients, covariance);
                  return block ->
                      new double[][] {means.apply(block), patch.explained(block, covariance)};
                }));
  }

  @Override
  public double[] weights(Block target, CrossCovariance covariance) {
    Matrix weights = new Matrix(observations().size(), 1);
    patches
        .get()
        .map(
            target.functionals(),
            0,
            patch ->
                block -> {
                  weights.add(1, patch.weights(block, covariance));
                  return new double[0][];
                });
    return weights.data;
  }

  @Override
  public Matrix solve(Block targets, double[] explained) {
    throw new IllegalStateException(
        "the weights of a block need exact conditioning on its neighbourhood");
  }

  @Override
  public double[] leftOutPrecisions() {
    return withoutTrend(factor.inverseDiagonal());
  }

  @Override
  public double condition() {
    return PATCH_CONDITION / leastInnovation();
  }

  @Override
  public double leastInnovation() {
    return Arrays.stream(factor.innovations()).min().orElseThrow();
  }

  @Override
  public LikelihoodSlopes slopes(boolean restricted) {
    return new SparseSlopes(this, restricted);
  }

  @Override
  public String solver() {
    return "vecchia";
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(
            patches.get().warning().stream(),
            LinearAlgebra.warnings(Math.pow(observations().size(), 3)).stream())
        .toList();
  }
}
