package stakeout.study.internal.result;

import java.util.Optional;
import stakeout.core.Model;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;

/** A model's first scale as a range or as a rate, θ = 1/range^power. NaN if it has none. */
public final class Scales {
  private Scales() {}

  public static double range(Model model) {
    return first(model, "range")
        .map(
            p ->
                model.role(p) == ParameterRole.RANGE
                    ? p.value()
                    : Math.pow(p.value(), -1 / power(model)))
        .orElse(Double.NaN);
  }

  public static double theta(Model model) {
    return first(model, "theta")
        .map(
            p ->
                model.role(p) == ParameterRole.RATE
                    ? p.value()
                    : Math.pow(p.value(), -power(model)))
        .orElse(Double.NaN);
  }

  private static double power(Model model) {
    boolean gaussian = model.covariance().terms().get(0).kernel().name().equals("gaussian");
    return gaussian ? 2 : first(model, "power").map(Parameter::value).orElse(1.0);
  }

  private static Optional<Parameter> first(Model model, String key) {
    return model.parameters().stream().filter(parameter -> parameter.matches(key)).findFirst();
  }
}
