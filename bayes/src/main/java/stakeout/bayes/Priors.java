package stakeout.bayes;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Gamma;
import stakeout.bayes.internal.prior.Law;
import stakeout.bayes.internal.prior.Standard;
import stakeout.core.Criterion;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.internal.shared.Checks;

/**
 * Priors on any of a model's {@link Model#parameters() parameters}, for {@link Criterion#under}.
 * Join several with {@link ParameterPrior#and}.
 */
public final class Priors {
  /** Tails are held inside the span that kernels accept. No criterion changes out there. */
  private static final double EXTREME = 1e90;

  private static final double MAX_SHAPE = 1e8;
  private static final double MAX_SIGMA = 10;

  private Priors() {}

  /** Returns the uniform prior on [from, to]. */
  public static ParameterPrior uniform(String parameter, double from, double to) {
    Checks.ordered("the uniform prior on " + parameter, from, to);
    DoubleUnaryOperator map = t -> (1 - t) * from + t * to;
    return ParameterPrior.of(
        parameter, new Law.Continuous(describe("uniform", from, to), Standard.UNIFORM, map, true));
  }

  /** Returns the prior under which the logarithm is uniform, on [from, to] with from > 0. */
  public static ParameterPrior logUniform(String parameter, double from, double to) {
    Checks.positive("the lower end of the log-uniform prior on " + parameter, from);
    Checks.ordered("the log-uniform prior on " + parameter, from, to);
    DoubleUnaryOperator map = t -> Math.pow(from, 1 - t) * Math.pow(to, t);
    return mapped(parameter, describe("log-uniform", from, to), Standard.UNIFORM, map);
  }

  /** Returns the prior with density ∝ x^(shape − 1)e^(−rate·x), whose mean is shape ÷ rate. */
  public static ParameterPrior gamma(String parameter, double shape, double rate) {
    Checks.positiveUpTo("the shape of the gamma prior on " + parameter, shape, MAX_SHAPE);
    Checks.positive("the rate of the gamma prior on " + parameter, rate);
    // Each quantile is a root search, and every design asks for the same ones.
    LoadingCache<Double, Double> quantiles =
        CacheBuilder.newBuilder()
            .maximumSize(4096)
            .build(CacheLoader.from(z -> held(gammaQuantile(shape, z) / rate)));
    return mapped(
        parameter, describe("gamma", shape, rate), Standard.normal(1), quantiles::getUnchecked);
  }

  /**
   * Returns the prior under which the natural logarithm has mean mu and standard deviation sigma.
   */
  public static ParameterPrior logNormal(String parameter, double mu, double sigma) {
    if (!(Math.abs(mu) < 100)) {
      throw new InputException(
          "mu of the log-normal prior on "
              + parameter
              + " is "
              + Checks.show(mu)
              + "; it is the mean of the natural logarithm, and must be between -100 and 100");
    }
    Checks.positiveUpTo("sigma of the log-normal prior on " + parameter, sigma, MAX_SIGMA);
    DoubleUnaryOperator map = z -> held(Math.exp(mu + sigma * z));
    return mapped(parameter, describe("log-normal", mu, sigma), Standard.normal(sigma), map);
  }

  /**
   * Returns the prior that gives these values equal weight. List one twice to double its weight.
   */
  public static ParameterPrior values(String parameter, double... values) {
    return ParameterPrior.of(parameter, Law.Listed.of(parameter, values));
  }

  /**
   * Returns your own prior, from its quantile function on [0, 1]. Its support is bounded if the
   * quantiles at 0 and 1 are both finite.
   */
  public static ParameterPrior ofQuantiles(String parameter, DoubleUnaryOperator quantile) {
    if (Double.isFinite(quantile.applyAsDouble(0)) && Double.isFinite(quantile.applyAsDouble(1))) {
      return mapped(parameter, "custom", Standard.UNIFORM, quantile);
    }
    return mapped(parameter, "custom", Standard.normal(0), quantile.compose(Standard::normalBelow));
  }

  private static ParameterPrior mapped(
      String parameter, String description, Standard standard, DoubleUnaryOperator map) {
    return ParameterPrior.of(parameter, new Law.Continuous(description, standard, map, false));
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

  private static double held(double value) {
    return Math.max(1 / EXTREME, Math.min(EXTREME, value));
  }

  private static String describe(String family, double first, double second) {
    return family + " [" + Checks.show(first) + ", " + Checks.show(second) + "]";
  }
}
