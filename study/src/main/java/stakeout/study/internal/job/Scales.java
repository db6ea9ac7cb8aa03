package stakeout.study.internal.job;

import java.util.Optional;
import stakeout.core.Model;
import stakeout.core.Parameter;

/** A model's first scale as a range or as a rate, θ = 1/range^power. NaN if it has none. */
final class Scales {
  private Scales() {}

  static double range(Model model) {
    return first(model, "range")
        .map(p -> p.kind().equals("range") ? p.value() : Math.pow(p.value(), -1 / power(model)))
        .orElse(Double.NaN);
  }

  static double theta(Model model) {
    return first(model, "theta")
        .map(p -> p.kind().equals("theta") ? p.value() : Math.pow(p.value(), -power(model)))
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
