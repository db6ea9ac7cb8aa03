package stakeout.bayes;

import java.util.function.DoubleUnaryOperator;
import stakeout.bayes.internal.prior.Law;
import stakeout.bayes.internal.prior.Laws;
import stakeout.core.Criterion;
import stakeout.core.Model;

/**
 * Priors on any of a model's {@link Model#parameters() parameters}, for {@link Criterion#under}.
 * Join several with {@link ParameterPrior#and}.
 */
public final class Priors {
  private Priors() {}

  /** Returns the uniform prior on [from, to]. */
  public static ParameterPrior uniform(String parameter, double from, double to) {
    return ParameterPrior.of(parameter, Laws.uniform(parameter, from, to));
  }

  /** Returns the prior under which the logarithm is uniform, on [from, to] with from > 0. */
  public static ParameterPrior logUniform(String parameter, double from, double to) {
    return ParameterPrior.of(parameter, Laws.logUniform(parameter, from, to));
  }

  /** Returns the prior with density ∝ x^(shape − 1)e^(−rate·x), whose mean is shape ÷ rate. */
  public static ParameterPrior gamma(String parameter, double shape, double rate) {
    return ParameterPrior.of(parameter, Laws.gamma(parameter, shape, rate));
  }

  /**
   * Returns the prior under which the natural logarithm has mean mu and standard deviation sigma.
   */
  public static ParameterPrior logNormal(String parameter, double mu, double sigma) {
    return ParameterPrior.of(parameter, Laws.logNormal(parameter, mu, sigma));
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
    return ParameterPrior.of(parameter, Laws.ofQuantiles(quantile));
  }
}
