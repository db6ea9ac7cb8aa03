package stakeout.bayes.internal.prior;

import java.util.List;
import stakeout.core.InputException;
import stakeout.core.Model;

/** The prior on one parameter. */
public record Marginal(String parameter, Law law) {
  /** Returns the model with the parameter at a value that the prior reaches. */
  Model apply(Model model, double value) {
    try {
      return model.with(parameter, value);
    } catch (InputException refusal) {
      throw new InputException(
          "the prior on " + this + " does not fit the model: " + refusal.getMessage(), refusal);
    }
  }

  public void checkDiffersFrom(Marginal other) {
    String own = parameter.replace("range", "theta");
    String theirs = other.parameter.replace("range", "theta");
    if (own.equals(theirs) || own.startsWith(theirs + "[") || theirs.startsWith(own + "[")) {
      throw new InputException(
          "there are priors on both "
              + parameter
              + " and "
              + other.parameter
              + ", which set the same parameter; keep one");
    }
  }

  /** Tells whether this is a variance that only scales the model, and so every prediction error. */
  boolean isScale(List<Marginal> all, Model model) {
    List<String> others =
        all.stream().filter(other -> !other.equals(this)).map(Marginal::parameter).toList();
    return parameter.equals("variance")
        && model.covariance().variables() == 1
        && model.nugget(0) + model.noise(0) == 0
        && model.parameters().stream()
            .filter(p -> model.role(p).isDiagonal() || model.role(p).isVariance())
            .noneMatch(p -> others.contains(p.name()));
  }

  /** Puts a variance that only scales the errors at its mean, which leaves their mean as it is. */
  public static List<Marginal> withMeanScale(List<Marginal> all, Model model) {
    return all.stream()
        .map(marginal -> marginal.isScale(all, model) ? marginal.atMean(model) : marginal)
        .toList();
  }

  private Marginal atMean(Model model) {
    // A valid mean must not hide a prior that reaches below zero.
    apply(model, law.quantile(1e-9));
    return new Marginal(parameter, Law.Listed.of(parameter, law.mean()));
  }

  @Override
  public String toString() {
    return parameter + " (" + law + ")";
  }
}
