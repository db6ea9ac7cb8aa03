package stakeout.study.internal.command.review;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.table.PlainText;
import stakeout.study.internal.inputs.Inputs;

/** Says whether a round delivered what its plan promised. */
record ReviewWording(Round round, List<Delivery> each, List<FreshFit> fresh, Path merged) {

  /** The misses are called unlike the promise if chance would make them so once in this many. */
  private static final double ONE_IN = 40;

  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "Of the plan's %s, %s sampled there, %s elsewhere and %s not at all.%s"
            .formatted(
                Digits.count(round.sites.size(), "site"),
                round.count(Round.Fate.VISITED)
                    + (round.count(Round.Fate.VISITED) == 1 ? " was" : " were"),
                round.count(Round.Fate.MOVED),
                round.count(Round.Fate.MISSED),
                round.unplanned() > 0
                    ? " The results also have "
                        + Digits.count(round.unplanned(), "other place")
                        + "."
                    : ""));
    for (int k = 0; k < each.size(); k++) {
      Delivery one = each.get(k);
      String label = each.size() > 1 ? "For " + one.name() + ": " : "";
      Stream.of(
              errors(one),
              misses(one),
              surprises(one),
              k < fresh.size() ? refit(one, fresh.get(k)) : "")
          .filter(sentence -> !sentence.isEmpty())
          .forEach(sentence -> sentences.add(label + sentence));
    }
    sentences.add("The old and the new values are in " + merged + ", for the next plan.");
    return sentences;
  }

  private static String errors(Delivery one) {
    return "Under the saved model, the typical error is now %s, where the plan would have left %s%s."
        .formatted(
            one.shown(one.achieved()),
            one.shown(one.planned()),
            Double.isNaN(one.before()) ? "" : "; before, it was " + one.shown(one.before()));
  }

  private static String misses(Delivery one) {
    if (!one.isChecked()) {
      return "";
    }
    int count = one.check().stations().size();
    double squares =
        one.check().stations().stream().mapToDouble(own -> Math.pow(own.standardised(), 2)).sum();
    double below = Gamma.regularizedGammaP(count / 2.0, Math.min(squares, Double.MAX_VALUE) / 2);
    return "The %s missed the predictions by %s, against %s promised, and %s lay in their 95%% intervals. %s"
        .formatted(
            Digits.count(count, "new value"),
            one.inUnits(one.rmse()),
            one.inUnits(one.promised()),
            PlainText.percent(one.coverage()),
            below > 1 - 1 / ONE_IN
                ? "That is more than chance explains, so the model promised too much."
                : below < 1 / ONE_IN
                    ? "That is less than chance explains, so the model was cautious."
                    : "That is within chance for this number of values.");
  }

  private static String surprises(Delivery one) {
    Inputs inputs = one.study().inputs();
    return one.surprises().isEmpty()
        ? ""
        : one.surprises().stream()
            .map(
                own ->
                    "%s has %s, where %s was predicted"
                        .formatted(
                            own.site().label(),
                            one.inUnits(inputs.shown(own.value())),
                            one.inUnits(inputs.shown(own.mean()))))
            .collect(Collectors.joining("; ", "The surprises: ", "."));
  }

  private static String refit(Delivery one, FreshFit fit) {
    if (one.study().fitted().isEmpty()) {
      return "A first fit to these values gives their map a typical error of %s."
          .formatted(fit.study().inputs().measurements().quantity().withUnit(fit.typicalError()));
    }
    return fit.differences().isEmpty()
        ? "A fresh fit to all the values would keep the model's form, and about its errors."
        : "A fresh fit to all the values would change the model, to "
            + String.join(", and ", fit.differences())
            + ".";
  }
}
