package stakeout.study.internal.command.plan;

import java.util.List;
import java.util.Optional;
import stakeout.bayes.internal.shared.select.ModelChoice;
import stakeout.bayes.internal.shared.select.UnusedColumn;
import stakeout.study.internal.field.ModelFit;
import stakeout.study.internal.result.Json;

/** The JSON fields of the models that a plan tried, and of the columns that it did not. */
final class TriedModels {
  private record Tried(String name, double logLikelihood, double score, boolean chosen) {}

  private TriedModels() {}

  static void write(Json json, Optional<ModelFit> fit, List<UnusedColumn> unused) {
    json.objects(
        "models",
        fit.map(TriedModels::tried).orElse(List.of()),
        model -> {
          json.text("name", model.name);
          json.number("logLikelihood", model.logLikelihood);
          json.number("score", model.score);
          json.flag("chosen", model.chosen);
        });
    json.objects(
        "unusedColumns",
        unused,
        column -> {
          json.text("name", column.name());
          json.number("rmse", column.with());
        });
  }

  private static List<Tried> tried(ModelFit fit) {
    if (fit.chosen().isEmpty()) {
      return fit.ranked().stream()
          .map(
              each ->
                  new Tried(
                      each.candidate().name(),
                      each.fit().logLikelihood(),
                      each.fit().aic(),
                      each.fit().equals(fit.fit())))
          .toList();
    }
    ModelChoice choice = fit.chosen().get().choice();
    return choice.trials().stream()
        .map(
            trial ->
                new Tried(
                    trial.form().toString(),
                    trial.form().logLikelihood(trial.fit()),
                    trial.score(),
                    trial.equals(choice.winner())))
        .toList();
  }
}
