package stakeout.bayes;

import stakeout.core.InputException;

/** The prior families that every study file can name. */
enum StandardFamily implements PriorFamily {
  UNIFORM("uniform", "[from, to]"),
  LOG_UNIFORM("log-uniform", "[from, to]"),
  GAMMA("gamma", "[shape, rate]"),
  LOG_NORMAL("log-normal", "[mu, sigma]"),
  VALUES("values", "a list");

  private final String key;
  private final String form;

  StandardFamily(String key, String form) {
    this.key = key;
    this.form = form;
  }

  @Override
  public String type() {
    return key;
  }

  @Override
  public ParameterPrior create(String parameter, double[] numbers) {
    if (this != VALUES && numbers.length != 2) {
      throw new InputException(
          "the %s prior on %s needs 2 numbers, not %s; give %s"
              .formatted(key, parameter, numbers.length, form));
    }
    return switch (this) {
      case UNIFORM -> Priors.uniform(parameter, numbers[0], numbers[1]);
      case LOG_UNIFORM -> Priors.logUniform(parameter, numbers[0], numbers[1]);
      case GAMMA -> Priors.gamma(parameter, numbers[0], numbers[1]);
      case LOG_NORMAL -> Priors.logNormal(parameter, numbers[0], numbers[1]);
      case VALUES -> Priors.values(parameter, numbers);
    };
  }
}
