package stakeout.study.internal.result;

import java.util.Optional;
import stakeout.core.Model;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;

/** A model's first scale as a range or as a rate, θ = 1/range^power. NaN if it has none. */
public final class Scales {
  private Scales() {}

  public static double range(Model model) {
    return as(ParameterRole.RANGE, "range", -1 / power(model), model);
  }

  private static double as(ParameterRole role, String key, double exponent, Model model) {
    return first(model, key)
        .map(p -> model.role(p) == role ? p.value() : Math.pow(p.value(), exponent))
        .orElse(Double.NaN);
  }

  public static double theta(Model model) {
    return as(ParameterRole.RATE, "theta", -power(model), model);
  }

  private static double power(Model model) {
    boolean gaussian = model.covariance().terms().get(0).kernel().name().equals("gaussian");
    return gaussian ? 2 : first(model, "power").map(Parameter::value).orElse(1.0);
  }

  private static Optional<Parameter> first(Model model, String key) {
    return model.parameters().stream().filter(parameter -> parameter.matches(key)).findFirst();
  }
}
