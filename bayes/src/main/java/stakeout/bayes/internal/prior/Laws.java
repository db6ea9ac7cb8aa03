package stakeout.bayes.internal.prior;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Gamma;
import stakeout.core.InputException;
import stakeout.core.internal.shared.Checks;

/** The continuous prior families. */
public final class Laws {
  /** Tails are held inside the span that kernels accept. No criterion changes out there. */
  private static final double EXTREME = 1e90;

  private static final double MAX_SHAPE = 1e8;
  private static final double MAX_SIGMA = 10;

  private Laws() {}

  public static Law uniform(String parameter, double from, double to) {
    Checks.ordered("the uniform prior on " + parameter, from, to);
    return new Law.Continuous(
        describe("uniform", from, to), Standard.UNIFORM, t -> (1 - t) * from + t * to, true);
  }

  public static Law logUniform(String parameter, double from, double to) {
    Checks.positive("the lower end of the log-uniform prior on " + parameter, from);
    Checks.ordered("the log-uniform prior on " + parameter, from, to);
    return new Law.Continuous(
        describe("log-uniform", from, to),
        Standard.UNIFORM,
        t -> Math.pow(from, 1 - t) * Math.pow(to, t),
        false);
  }

  public static Law logNormal(String parameter, double mu, double sigma) {
    if (!(Math.abs(mu) < 100)) {
      throw new InputException(
          "mu of the log-normal prior on "
              + parameter
              + " is "
              + Checks.show(mu)
              + "; it is the mean of the natural logarithm, and must be between -100 and 100");
    }
    Checks.positiveUpTo("sigma of the log-normal prior on " + parameter, sigma, MAX_SIGMA);
    return new Law.Continuous(
        describe("log-normal", mu, sigma),
        Standard.normal(sigma),
        z -> held(Math.exp(mu + sigma * z)),
        false);
  }

  public static Law gamma(String parameter, double shape, double rate) {
    Checks.positiveUpTo("the shape of the gamma prior on " + parameter, shape, MAX_SHAPE);
    Checks.positive("the rate of the gamma prior on " + parameter, rate);
    // Each quantile is a root search, and every design asks for the same ones.
    LoadingCache<Double, Double> quantiles =
        CacheBuilder.newBuilder()
            .maximumSize(4096)
            .build(CacheLoader.from(z -> held(gammaQuantile(shape, z) / rate)));
    return new Law.Continuous(
        describe("gamma", shape, rate), Standard.normal(1), quantiles::getUnchecked, false);
  }

  /**
   * Solves in the logarithm and in the nearer tail, where the library's own quantile loses digits.
   */
  private static double gammaQuantile(double shape, double z) {
    double tail = Standard.normalBelow(-Math.abs(z));
    UnivariateFunction excess =
        z < 0
            ? t -> Gamma.regularizedGammaP(shape, Math.exp(t)) / tail - 1
            : t -> 1 - Gamma.regularizedGammaQ(shape, Math.exp(t)) / tail;
    double lowest = -Math.log(EXTREME);
    if (excess.value(lowest) >= 0) {
      return 0;
    }
    double highest = Math.log(shape + 12 * Math.sqrt(shape) + 60);
    return Math.exp(new BrentSolver(1e-15, 1e-15, 0).solve(10_000, excess, lowest, highest));
  }

  public static Law ofQuantiles(DoubleUnaryOperator quantile) {
    if (Double.isFinite(quantile.applyAsDouble(0)) && Double.isFinite(quantile.applyAsDouble(1))) {
      return new Law.Continuous("custom", Standard.UNIFORM, quantile, false);
    }
    return new Law.Continuous(
        "custom", Standard.normal(0), z -> quantile.applyAsDouble(Standard.normalBelow(z)), false);
  }

  private static double held(double value) {
    return Math.max(1 / EXTREME, Math.min(EXTREME, value));
  }

  private static String describe(String family, double first, double second) {
    return family + " [" + Checks.show(first) + ", " + Checks.show(second) + "]";
  }
}
