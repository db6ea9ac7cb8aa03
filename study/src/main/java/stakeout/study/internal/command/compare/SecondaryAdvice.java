package stakeout.study.internal.command.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import stakeout.cokriging.Reduction;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.report.internal.shared.table.PlainText;
import stakeout.study.Comparison;
import stakeout.study.internal.Run;

/** Says whether a secondary variable helps, and why. */
final class SecondaryAdvice {
  private SecondaryAdvice() {}

  /** Returns the sentences for a comparison; none for a model of one variable. */
  static List<String> sentences(
      Model model, Criterion criterion, List<Comparison.Entry> entries, Run run) {
    Map<String, List<String>> designsByAdvice = new LinkedHashMap<>();
    for (Comparison.Entry entry : entries) {
      Design design = entry.design();
      if (design.axes().isEmpty()
          && design.observations().stream().anyMatch(o -> o.variable() > 0)) {
        designsByAdvice
            .computeIfAbsent(advice(model, criterion, entry, run), text -> new ArrayList<>())
            .add("'" + design.name() + "'");
      }
    }
    List<String> sentences = new ArrayList<>();
    designsByAdvice.forEach(
        (advice, names) ->
            sentences.add(
                "In " + String.join(", ", names) + ", the secondary variable " + advice + "."));
    return sentences;
  }

  private static String advice(Model model, Criterion criterion, Comparison.Entry entry, Run run) {
    Reduction reduction = Reduction.of(model, entry.design());
    // The lemma is silent on estimated parameters, so it only explains a gain that is absent.
    if (reduction.applies() && entry.score().solver().contains("reduc")) {
      return "does not help: " + reduction.reason();
    }
    List<Observation> primary =
        entry.design().observations().stream().filter(o -> o.variable() == 0).toList();
    try {
      double alone = criterion.score(model, Design.observing(primary), run.solvers()).value();
      String gain = PlainText.number(100 * (1 - entry.score().value() / alone), 2);
      return "helps, lowering the %s by %s%%: %s"
          .formatted(
              criterion.name(),
              gain,
              reduction.applies() ? "it informs the estimated parameters" : reduction.reason());
    } catch (InputException | NumericalException unscorableAlone) {
      return reduction.applies()
          ? "helps only to estimate the parameters"
          : "helps: " + reduction.reason();
    }
  }
}
