package stakeout.study.internal.command.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.bayes.Transform;
import stakeout.bayes.internal.shared.Parameters;
import stakeout.bayes.internal.shared.Significance;
import stakeout.bayes.internal.shared.field.GapCheck;
import stakeout.bayes.internal.shared.select.ModelChoice;
import stakeout.bayes.internal.shared.select.ModelForm;
import stakeout.core.Trend;
import stakeout.report.internal.shared.table.Digits;
import stakeout.study.internal.field.ChosenModel;
import stakeout.study.internal.field.FieldFit;
import stakeout.study.internal.problem.Problem;

/** Says in a planner's words what model a survey was given, and why. */
record ModelReasons(Problem study) {

  private static final double NOTICEABLE = 0.06;

  private static final String[] COMPASS = {
    "north to south", "north-east to south-west", "east to west", "north-west to south-east"
  };

  /** Returns what was chosen and why. */
  List<String> sentences() {
    Optional<ModelChoice> chosen =
        study.fitted().flatMap(FieldFit::chosen).map(ChosenModel::choice);
    if (chosen.isEmpty()) {
      return study.spec().model().isChosen() ? study.field().notes() : List.of(assumed());
    }
    ModelChoice choice = chosen.get();
    ModelForm form = choice.winner().form();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "Of %s tried%s, the simplest was kept unless the data clearly favoured another.%s"
            .formatted(
                Digits.count(choice.trials().size(), "model"),
                choice.comparedRows() < choice.fit().data().values().length
                    ? " on a sample of " + choice.comparedRows() + " rows"
                    : "",
                choice.path().size() > 1
                    ? " The points below say how clearly: 2 is fair evidence, and 10 is very"
                        + " strong."
                    : ""));
    if (!choice.finished()) {
      sentences.add("Time ran out before the other models could be tried.");
    }
    sentences.addAll(trend(choice));
    if (form.transform() != Transform.NONE && choice.menu().transforms().size() == 1) {
      sentences.add(
          "As asked, the model is of the values' %s. Errors are given in the data's own units."
              .formatted(form.transform().noun()));
    } else if (form.transform() != Transform.NONE) {
      sentences.add(
          "High values vary more than low ones, so the model is of their %s%s. Errors are given in the data's own units."
              .formatted(
                  form.transform().noun(), points(choice, f -> f.transform() == form.transform())));
    }
    sentences.add(
        "Between %ss it is taken to %s: the %s kernel%s."
            .formatted(
                study.ground().words().station(),
                texture(form.shape().name()),
                form.shape().name().replace("matern", "Matérn").replace("gaussian", "Gaussian"),
                choice.path().get(0).form().shape().equals(form.shape())
                    ? ""
                    : points(choice, f -> f.shape().equals(form.shape()))));
    if (form.anisotropic()) {
      double angle = Parameters.get(study.model(), "angle").value();
      sentences.add(
          "Values stay alike %s times as far from %s, on the bearing %s°, as across that%s."
              .formatted(
                  Digits.of(1 / Parameters.get(study.model(), "ratio").value(), 2),
                  COMPASS[(int) Math.round(angle / 45) % COMPASS.length],
                  Math.round(angle),
                  points(choice, ModelForm::anisotropic)));
    }
    sentences.add(study.ground().words().evenness().orElseGet(this::spread));
    sentences.addAll(checked());
    return sentences;
  }

  /** Says what the check at hidden stations changed. */
  private List<String> checked() {
    GapCheck check = study.field().map().check();
    List<String> changes = new ArrayList<>();
    double plainer = check.rivals().values().stream().mapToDouble(share -> share).sum();
    if (plainer >= NOTICEABLE) {
      changes.add(
          "the map takes %s%% of its values from plainer models"
              .formatted(Math.round(100 * plainer)));
    }
    double factor = Math.sqrt(check.spreadFactor() * check.valueFactor());
    if (Math.abs(factor - 1) >= NOTICEABLE) {
      changes.add("the errors given are %s times those of the fit".formatted(Digits.of(factor, 2)));
    }
    return changes.isEmpty()
        ? List.of()
        : List.of(
            "By a check on %ss hidden in gaps like the map's, %s."
                .formatted(study.ground().words().station(), String.join(", and ", changes)));
  }

  private List<String> trend(ModelChoice choice) {
    ModelForm form = choice.winner().form();
    String name = study.inputs().measurements().quantity().name();
    List<String> sentences = new ArrayList<>();
    for (String covariate : choice.menu().covariates()) {
      sentences.add(
          form.covariates().contains(covariate)
              ? "The map of %s follows %s%s."
                  .formatted(
                      name, covariate, points(choice, f -> f.covariates().contains(covariate)))
              : "The covariate %s does not improve the map of %s, and is left out of its trend."
                  .formatted(covariate, name));
    }
    if (form.linear()) {
      sentences.add(
          "The level of %s slopes steadily from one side to the other%s."
              .formatted(name, points(choice, ModelForm::linear)));
    } else if (form.covariates().isEmpty()) {
      sentences.add("The model of %s varies about one level.".formatted(name));
    }
    return sentences;
  }

  private static String points(ModelChoice choice, Predicate<ModelForm> feature) {
    double gain = choice.gain(feature);
    return gain > 0 ? " (" + Math.round(gain + Significance.CLEARLY) + " points)" : "";
  }

  private static String texture(String kernel) {
    if (kernel.startsWith("tail")) {
      return "be alike along the streams";
    }
    return kernel.startsWith("matern") || kernel.startsWith("gaussian")
        ? "change smoothly"
        : "change roughly";
  }

  private String spread() {
    double[] spreads = study.field().map().stationSpreads().orElse(null);
    if (spreads == null) {
      return "No part is clearly harder to predict than the rest.";
    }
    double ratio = Math.sqrt(StatUtils.percentile(spreads, 95) / StatUtils.percentile(spreads, 5));
    return "Some ground is harder to predict: errors run %s times as large in the roughest tenth as in the smoothest, and the plan allows for that."
        .formatted(Digits.of(ratio, 2));
  }

  private String assumed() {
    Trend trend = study.model().trend(0);
    int dimension = study.ground().dimension();
    Transform transform = study.scale().transform();
    return "It assumes that %s varies about %s, and that nearby values are alike in the same way everywhere. The plan allows for the uncertainty of the fit."
        .formatted(
            (transform == Transform.NONE ? "" : transform + " ")
                + study.inputs().measurements().quantity().name(),
            trend.hasCovariates(dimension)
                ? "the trend " + trend
                : trend.terms(dimension).size() > 1 ? "a linear trend" : "one level");
  }
}
