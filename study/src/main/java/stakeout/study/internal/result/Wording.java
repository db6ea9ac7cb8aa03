package stakeout.study.internal.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.study.internal.problem.Problem;

/** What several results say about their study. */
public final class Wording {
  private Wording() {}

  /** Returns the name of the figure that ranks designs. */
  public static String valueName(Problem study) {
    return study.spec().isWorstRegret() ? "worst regret" : study.criteria().name();
  }

  /** Returns sentences on what the study's figures are, where they are no plain MSPE. */
  public static List<String> meaning(Problem study) {
    List<String> sentences = new ArrayList<>();
    if (study.spec().estimated().isPresent()) {
      sentences.add("Errors are AMSE: they include the cost of estimating the parameters.");
    }
    if (study.spec().isWorstRegret()) {
      sentences.add(
          "Regret is a design's %s divided by that of the best design of its size, at the prior's worst parameters. Other errors are means under the prior."
              .formatted(study.criteria().name()));
    } else if (study.spec().prior().isPresent()) {
      sentences.add("Errors are means under the prior.");
    }
    return sentences;
  }

  /** Returns a sentence on the scale of the values, if they were transformed. */
  public static List<String> scale(Problem study) {
    return study.scale().isRelative()
        ? List.of(
            "Values and errors are of log("
                + study.inputs().measurements().quantity().name()
                + ").")
        : List.of();
  }

  /** Returns what an observation is, without its place: "value", "d/dx", "secondary value". */
  public static String kind(Observation observation) {
    int dimension = observation.dimension();
    StringBuilder axes = new StringBuilder();
    for (int axis = 0; axis < dimension; axis++) {
      String name = dimension <= 3 ? "xyz".substring(axis, axis + 1) : "x" + (axis + 1);
      axes.append(("d" + name).repeat(observation.derivative().order(axis)));
    }
    int order = observation.derivative().total();
    String what = order == 0 ? "value" : "d" + (order > 1 ? order : "") + "/" + axes;
    return switch (observation.variable()) {
      case 0 -> what;
      case 1 -> "secondary " + what;
      default -> "variable " + (observation.variable() + 1) + " " + what;
    };
  }

  /** Writes the model that was used, which shows what a fit found. */
  public static void writeModel(Json json, Model model, Optional<Problem> study) {
    Model shown =
        study.flatMap(Problem::fitted).map(known -> known.field().stationary()).orElse(model);
    Set<String> unset =
        study
            .map(Problem::inputs)
            .filter(s -> !s.needsFit())
            .map(s -> s.stated().missing())
            .orElse(Set.of());
    json.object(
        "model",
        fields -> {
          fields.text("kernel", shown.kernel().map(Kernel::name).orElse("cokriging"));
          fields.text("mean", shown.trend(0).toString());
          study.ifPresent(s -> fields.text("transform", s.scale().transform().toString()));
          shown.parameters().stream()
              .filter(parameter -> !unset.contains(parameter.name()))
              .forEach(parameter -> fields.number(parameter.name(), parameter.value()));
        });
  }
}
