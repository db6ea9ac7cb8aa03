package stakeout.bayes.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import stakeout.core.Model;
import stakeout.core.Parameter;
import stakeout.core.internal.Checks;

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
      List<Parameter> own = matching.stream().filter(p -> part(p.name()).isEmpty()).toList();
      chosen.addAll(own.isEmpty() ? matching : own);
    }
    return all.stream().filter(chosen::contains).toList();
  }

  /** Returns the parameters that the keys mean, with the variance, which is always estimated. */
  public static List<Parameter> withVariance(Model model, List<String> keys) {
    List<String> all = new ArrayList<>(keys);
    if (model.parameters().stream().anyMatch(p -> p.matches("variance"))) {
      all.add("variance");
    }
    return named(model, all);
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

  public static boolean isVariance(Parameter parameter) {
    return parameter.kind().startsWith("variance");
  }

  /** Tells whether a parameter is a nugget or noise, and so lives on the diagonal alone. */
  public static boolean isDiagonal(Parameter parameter) {
    return parameter.name().startsWith("nugget") || parameter.name().startsWith("noise");
  }

  /** Returns the size against which a change or an error in a parameter counts as large. */
  public static double size(Parameter parameter) {
    if (parameter.kind().equals("angle")) {
      return 45;
    }
    if (parameter.lower() >= 0) {
      return parameter.value();
    }
    double width = parameter.upper() - parameter.lower();
    return Double.isFinite(width) ? width / 2 : Math.max(1, Math.abs(parameter.value()));
  }
}
