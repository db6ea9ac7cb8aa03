package stakeout.core.internal.shared.blup;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import stakeout.core.Functional;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.ThinQr;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.trend.TrendBasis;

/** Exact conditioning, by the Cholesky factor of the whole of Σ. */
public final class KrigingSystem extends WhitenedSystem {
  private static final int MAX_OBSERVATIONS = 40_000;

  /** A block of targets in whitened form, a column for each. */
  public record Projection(Matrix v, Matrix z) {
    /** Returns k₀ − MSPE for each target. */
    public double[] explained() {
      return Vectors.add(v.columnDots(v), -1, z.columnDots(z));
    }
  }

  private final Factor factor;

  public KrigingSystem(Model model, List<Observation> observations, LinearAlgebra algebra) {
    this(model, observations, new TrendBasis(model, observations), algebra);
  }

  /** Uses a given basis for the trend, so that several systems can share values of f. */
  KrigingSystem(
      Model model, List<Observation> observations, TrendBasis trend, LinearAlgebra algebra) {
    this(
        model,
        List.copyOf(observations),
        trend,
        trend.design(observations),
        algebra,
        factorise(model, observations, algebra));
  }

  /** Takes F too, which does not change with the covariance's parameters, and the factor of Σ. */
  public KrigingSystem(
      Model model,
      List<Observation> observations,
      TrendBasis trend,
      Matrix design,
      LinearAlgebra algebra,
      Factor factor) {
    super(model, observations, trend, algebra, factor, ThinQr.of(factor.whiten(design.copy())));
    this.factor = factor;
  }

  private KrigingSystem(
      Model model,
      List<Observation> observations,
      TrendBasis trend,
      LinearAlgebra algebra,
      Factor factor,
      ThinQr whitenedTrend) {
    super(model, observations, trend, algebra, factor, whitenedTrend);
    this.factor = factor;
  }

  /** Returns the factor of Σ. */
  public static Factor factorise(
      Model model, List<Observation> observations, LinearAlgebra algebra) {
    checkSize(observations.size());
    return Factor.of(Gram.lower(model, observations, new Block(observations)), algebra);
  }

  /** Refuses at once a dense system that cannot fit. */
  public static void checkSize(int observations) {
    String remedy =
        "use `solver: vecchia`, fewer sites, or a product kernel on a grid without noise";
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

  @Override
  public double[] explained(List<? extends Functional> targets, CrossCovariance covariance) {
    LinearAlgebra sized = forTargets(targets.size()).algebra();
    try (LinearAlgebra.Triangle triangle =
        sized.hold(factor.lower(), targets.size(), factor.condition())) {
      return inBlocks(
          targets,
          block ->
              projectWhitened(
                      triangle.solve(covariance.between(observations(), block)),
                      trend().at(block.functionals()))
                  .explained());
    }
  }

  /** The dual form costs one inner product a target: the prediction is kᵀPy + f₀ᵀβ. */
  @Override
  public Function<List<? extends Functional>, double[]> predictions(
      double[] values, CrossCovariance covariance) {
    Matrix dual = dual(values);
    Matrix weights = dual.rowRange(0, values.length);
    Matrix coefficients = dual.rowRange(values.length, dual.rows);
    return targets ->
        inBlocks(
            targets,
            block ->
                algebra()
                    .product(weights, true, covariance.between(observations(), block), false)
                    .add(
                        1,
                        algebra()
                            .product(coefficients, true, trend().at(block.functionals()), false))
                    .data);
  }

  /** Returns the same system on the back end that suits this many targets. */
  public KrigingSystem forTargets(int targets) {
    double size = observations().size();
    LinearAlgebra sized = LinearAlgebra.forWork(size * size * (size + targets));
    return new KrigingSystem(
        model(), observations(), trend(), sized, factor.using(sized), whitenedTrend);
  }

  private double[] inBlocks(
      List<? extends Functional> targets, Function<Block, double[]> function) {
    int size = Block.sizeFor(observations().size());
    return Parallel.inBlocks(
        targets,
        size,
        16.0 * size * observations().size(),
        part -> function.apply(new Block(part)));
  }

  @Override
  public Conditioning withKnownMean() {
    Model known = model().withKnownMean();
    TrendBasis none = new TrendBasis(known, observations());
    return new KrigingSystem(
        known, observations(), none, none.design(observations()), algebra(), factor);
  }

  @Override
  public Matrix inverseCovariance() {
    return factor.inverse();
  }

  @Override
  public String solver() {
    return "dense";
  }

  public Projection project(Block targets) {
    return project(covariances(targets), trend().at(targets.functionals()));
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

  @Override
  public double[] leftOutPrecisions() {
    return withoutTrend(factor.inverseDiagonal());
  }

  @Override
  public LikelihoodSlopes slopes(boolean restricted) {
    return new DenseSlopes(this, restricted, restricted ? precision() : factor.inverse());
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

  /** Returns P = Σ⁻¹ − Σ⁻¹FC⁻¹FᵀΣ⁻¹. */
  public Matrix precision() {
    Matrix precision = factor.inverse();
    Matrix spanned = spanned();
    algebra().addProduct(-1, spanned, false, spanned, true, precision);
    return precision;
  }

  /** Adds a multiple of Σ⁻¹FC⁻¹Fᵀ, which is I − PΣ. */
  void addTrendProjection(double multiple, Matrix sum) {
    Matrix coloured = algebra().product(factor.lower(), whitenedTrend.q());
    algebra().addProduct(multiple, spanned(), false, coloured, true, sum);
  }

  public Factor factor() {
    return factor;
  }

  @Override
  public List<String> warnings() {
    return LinearAlgebra.warnings(Math.pow(observations().size(), 3));
  }
}
