package stakeout.study.internal.field;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stakeout.bayes.Fit;
import stakeout.bayes.Selection;
import stakeout.core.Model;
import stakeout.report.internal.shared.table.PlainText;
import stakeout.study.internal.Run;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.spec.ModelSpec;

/**
 * A model that was fitted to one value at each station, and what it was held against.
 *
 * @param ranked the forms that were ranked by AIC, the best first; none if the model was chosen
 */
public record ModelFit(
    Model model,
    Fit fit,
    Optional<ChosenModel> chosen,
    List<Selection.Fitted<ModelSpec>> ranked,
    List<String> notes,
    List<String> warnings) {
  /** Returns the best of some forms, with any further notes and warnings. */
  static ModelFit of(
      List<Selection.Fitted<ModelSpec>> ranked,
      int rows,
      List<String> notes,
      List<String> warnings) {
    Fit best = ranked.get(0).fit();
    String summary =
        "The model was fitted to %s rows by %s: %s, with %s."
            .formatted(
                rows,
                best.method(),
                ranked.get(0).candidate().name(),
                best.parameters().stream()
                    .map(p -> p.name() + " " + PlainText.number(p.value(), 3))
                    .collect(Collectors.joining(", ")));
    return new ModelFit(
        best.model(),
        best,
        Optional.empty(),
        ranked,
        Stream.concat(Stream.of(summary), notes.stream()).toList(),
        Stream.concat(warnings.stream(), best.warnings().stream()).toList());
  }

  /**
   * Fits what a study leaves out of its model. If it gives all, the scales and variances are fitted
   * anew.
   */
  static ModelFit of(Inputs inputs) {
    inputs.run().doing("fitting the model");
    return inputs.spec().model().isChosen()
        ? ChosenModel.fit(inputs)
        : LargeModel.fit(inputs).orElseGet(() -> new FormSelection(inputs).fit());
  }

  /** Tells a run what its user should know of this fit. */
  void tell(Run run) {
    run.warn(warnings);
    run.solved("the fit", fit.solver());
  }
}
