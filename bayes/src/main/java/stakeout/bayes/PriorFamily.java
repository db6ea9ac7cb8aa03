package stakeout.bayes;

/** A type of prior that study files can name. Bind one in a Guice {@code Multibinder} to add it. */
public interface PriorFamily {
  /** Returns the key that selects this family, such as {@code uniform}. */
  String type();

  /** Builds the prior on a parameter from the numbers listed under that key. */
  ParameterPrior create(String parameter, double[] numbers);
}
