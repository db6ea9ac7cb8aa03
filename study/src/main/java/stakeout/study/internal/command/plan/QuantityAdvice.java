package stakeout.study.internal.command.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import stakeout.core.Site;
import stakeout.core.internal.shared.Primary;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Rows;
import stakeout.study.internal.command.optimize.Optimized;
import stakeout.study.internal.inputs.SharedStations;
import stakeout.study.internal.problem.CombinedFigure;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.result.Listing;

/** Says what a plan for several quantities does, for all together and for each. */
record QuantityAdvice(
    Problem study, Optimized optimized, CombinedFigure figure, List<QuantityOutcome> each) {

  /** A plan of its own must do this much better, as a share of today's figure, to be named. */
  private static final double NOTABLE = 0.02;

  private boolean isUnchanged() {
    return new PlanAction(study, optimized).isUnchanged();
  }

  String change(double before) {
    return before > 0
        ? Digits.change(figure.percent(optimized.score().value()) / figure.percent(before))
        : "no more";
  }

  List<String> sentences() {
    double value = optimized.score().value();
    List<String> sentences = new ArrayList<>(List.of(new PlanAction(study, optimized).sentence()));
    sentences.add(
        figure.subject()
            + optimized
                .valueBefore()
                .filter(any -> !isUnchanged())
                .map(
                    before ->
                        PlanAdvice.outcome(figure.text(before), figure.text(value), change(before)))
                .orElse(" is " + figure.text(value) + "."));
    if (!isUnchanged() && each.size() > 1) {
      sentences.addAll(trade());
    }
    sentences.addAll(
        ClosingCautions.summary(each.stream().map(QuantityOutcome::cautions).toList()));
    PlanAdvice.countingOn(unmeasured()).ifPresent(sentences::add);
    sentences.addAll(optimized.remarks());
    return sentences;
  }

  /** Returns the names of the stations that the plan counts on, and that have no value of any. */
  List<String> unmeasured() {
    SharedStations shared = study.quantities().orElseThrow().stations();
    Set<Site> open = new HashSet<>(optimized.design().sites());
    return study.data().orElseThrow().sites().stream()
        .filter(site -> !shared.isMeasured(site) && open.remove(site))
        .map(Site::label)
        .toList();
  }

  /** Names the quantity that fares worst, and the one that gives up most to the others. */
  private List<String> trade() {
    List<QuantityOutcome> known = each.stream().filter(one -> one.before() > 0).toList();
    if (known.isEmpty()) {
      return List.of();
    }
    QuantityOutcome worst =
        Collections.max(known, Comparator.comparingDouble(one -> one.ratio(one.value())));
    ToDoubleFunction<QuantityOutcome> forgone =
        one -> one.ratio(one.value()) - one.ratio(one.ownValue());
    QuantityOutcome giving = Collections.max(known, Comparator.comparingDouble(forgone));
    return List.of(
        "Of them all, %s fares worst: its %s is then %s, which is %s."
            .formatted(
                worst.name(),
                worst.figures.measure(),
                worst.ranges.text(worst.value()),
                Digits.change(worst.ratio(worst.value()))),
        forgone.applyAsDouble(giving) < NOTABLE
            ? "None would do much better with a plan of its own."
            : "A plan of its own would help %s most: %s than today, where this one gives %s. --priority %1$s=3 makes it count more."
                .formatted(
                    giving.name(),
                    Digits.change(giving.ratio(giving.ownValue())),
                    Digits.change(giving.ratio(giving.value()))));
  }

  Listing listing() {
    Rows<QuantityOutcome> table =
        Rows.of(each)
            .text("name", "quantity", QuantityOutcome::name)
            .number("stations", "stations", one -> one.member.study().inputs().rows())
            .text("figure", "figure", QuantityOutcome::measure)
            .with(shown("now", "now", QuantityOutcome::before))
            .text("range", "90% range", one -> one.ranges.range().orElse(""));
    if (!isUnchanged()) {
      table
          .with(shown("after", "with the plan", QuantityOutcome::value))
          .number("change", "change (%)", 2, one -> 100 * (one.ratio(one.value()) - 1))
          .number(
              "own_change",
              "with its own plan (%)",
              2,
              one -> 100 * (one.ratio(one.ownValue()) - 1));
    }
    if (each.stream().map(one -> one.member.share()).distinct().count() > 1) {
      table.number("weight", "weight", 2, one -> one.member.share());
    }
    return new Listing("quantities", "What the plan does for each quantity", table.sheet());
  }

  private Field shown(String key, String heading, ToDoubleFunction<QuantityOutcome> value) {
    return new Field.Numbers(
        key,
        heading,
        Digits.SUPPORTED,
        true,
        row -> each.get(row).figures.figure(value.applyAsDouble(each.get(row))));
  }

  /** Returns how the quantities are modelled, and what each one's check found. */
  List<String> method() {
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "Each quantity has its own model and its own stations, and a new site is taken to measure"
            + " all of them.");
    if (each.stream()
            .map(one -> Set.copyOf(Primary.sites(one.today.observations())))
            .distinct()
            .count()
        == 1) {
      sentences.add(
          "They are measured at the same places, where separate models lose nothing to cokriging if"
              + " their covariances are proportional.");
    }
    for (QuantityOutcome one : each) {
      List<String> elsewhere =
          Stream.concat(one.method().stream(), one.cautions().sentences().stream()).toList();
      sentences.add(
          one.labelled(
              one.account.sentences().stream().filter(said -> !elsewhere.contains(said)).toList()));
    }
    return sentences;
  }
}
