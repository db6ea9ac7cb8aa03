package stakeout.bayes.internal.shared;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import stakeout.core.Model;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.core.internal.shared.Checks;

/** Looks up a model's parameters by the keys that users write. */
public final class Parameters {
  private Parameters() {}

  /**
   * Returns the parameters that the keys mean, in the model's order. A plain key means the model's
   * own parameter if there is one, and otherwise that of every part.
   */
  public static List<Parameter> named(Model model, Collection<String> keys) {
    List<Parameter> all = model.parameters();
    Set<Parameter> chosen = new HashSet<>();
    for (String key : keys) {
      List<Parameter> matching = all.stream().filter(p -> p.matches(key)).toList();
      if (matching.isEmpty()) {
        throw Checks.unknownParameter(key, all);
      }
      chosen.addAll(preferringOwn(matching));
    }
    return all.stream().filter(chosen::contains).toList();
  }

  /** Returns the parameters that the keys mean, with the variance, which is always estimated. */
  public static List<Parameter> withVariance(Model model, List<String> keys) {
    List<Parameter> named = named(model, keys);
    return model.parameters().stream()
        .filter(p -> named.contains(p) || variances(model).contains(p))
        .toList();
  }

  private static List<Parameter> variances(Model model) {
    return preferringOwn(
        model.parameters().stream().filter(p -> model.role(p) == ParameterRole.VARIANCE).toList());
  }

  private static List<Parameter> preferringOwn(List<Parameter> matching) {
    List<Parameter> own = matching.stream().filter(p -> part(p.name()).isEmpty()).toList();
    return own.isEmpty() ? matching : own;
  }

  /** Returns the parameter with exactly this name. */
  public static Parameter get(Model model, String name) {
    List<Parameter> all = model.parameters();
    return all.stream()
        .filter(p -> p.name().equals(name))
        .findFirst()
        .orElseThrow(() -> Checks.unknownParameter(name, all));
  }

  /** Returns {@code part2.} for {@code part2.range}, and nothing for a plain name. */
  public static String part(String name) {
    return name.substring(0, name.lastIndexOf('.') + 1);
  }

  /** Tells whether a parameter is a nugget or noise, and so lives on the diagonal alone. */
  public static boolean isDiagonal(Parameter parameter) {
    return ParameterRole.conventional(parameter).isDiagonal();
  }

  /** Returns the size against which a change or an error in a parameter counts as large. */
  public static double size(Parameter parameter) {
    if (ParameterRole.conventional(parameter) == ParameterRole.ANGLE) {
      return 45;
    }
    if (parameter.lower() >= 0) {
      return parameter.value();
    }
    double width = parameter.upper() - parameter.lower();
    return Double.isFinite(width) ? width / 2 : Math.max(1, Math.abs(parameter.value()));
  }

  /** Tells whether a fitted model's parameter is a written one. A fit turns a rate into a range. */
  public static boolean sameOnceFitted(String fitted, String written) {
    return fitted.equals(written) || fitted.equals(written.replace("theta", "range"));
  }

  /** Returns those that a choice of model fits: all but the noise and the smoothness. */
  public static List<Parameter> fitted(Model model) {
    return model.parameters().stream()
        .filter(p -> model.role(p) != ParameterRole.NOISE)
        .filter(p -> model.role(p) != ParameterRole.SMOOTHNESS)
        .toList();
  }

  /** Returns the model with its {@link #fitted} variances and nuggets multiplied by a factor. */
  public static Model rescaled(Model model, double factor) {
    Model rescaled = model;
    for (Parameter parameter : fitted(model)) {
      ParameterRole role = model.role(parameter);
      if (role.isVariance() || role.isDiagonal()) {
        rescaled = rescaled.with(parameter.name(), factor * parameter.value());
      }
    }
    return rescaled;
  }
}
