package stakeout.study.internal.command.compare;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Score;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.ShownDesign;
import stakeout.report.internal.shared.table.Rows;
import stakeout.study.Comparison;
import stakeout.study.internal.Run;
import stakeout.study.internal.evidence.ErrorMaps;
import stakeout.study.internal.evidence.Evidence;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.result.Accuracy;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;
import stakeout.study.internal.result.Outcome;
import stakeout.study.internal.result.Wording;

/** The result of {@code compare}. */
public final class Compared extends Outcome implements Comparison {
  private final Model model;
  private final Criterion criterion;
  private final List<Comparison.Entry> entries;
  private final Map<String, List<Score>> figures;
  private final List<String> advice;
  private final int[] ranking;

  /** The figures are further scores of each design, by their criterion's name. */
  Compared(
      Run run,
      Optional<Problem> study,
      Model model,
      Criterion criterion,
      List<Comparison.Entry> entries,
      Map<String, List<Score>> figures) {
    super("compare", run, study);
    this.model = model;
    this.criterion = criterion;
    this.entries = entries;
    this.figures = figures;
    this.advice = SecondaryAdvice.sentences(model, criterion, entries, run);
    this.ranking =
        IntStream.range(0, entries.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> entries.get(i).score().value()))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  @Override
  public List<Comparison.Entry> entries() {
    return entries;
  }

  @Override
  public Comparison.Entry best() {
    return entries.get(ranking[0]);
  }

  @Override
  public List<Listing> listings() {
    Rows<Integer> table =
        Rows.of(Ints.asList(ranking))
            .text("name", "design", i -> entries.get(i).design().name())
            .number("size", "sites", i -> size(entries.get(i).design()));
    figures.forEach((name, scores) -> table.number(name, name, i -> scores.get(i).value()));
    if (!figures.containsKey(valueName())) {
      table.number("value", valueName(), i -> entries.get(i).score().value());
    }
    table.number("efficiency", "efficiency", 3, i -> entries.get(i).efficiency());
    table.text("solver", "solver", i -> entries.get(i).score().solver());
    return List.of(new Listing("designs", "The designs, the best first", table.sheet()));
  }

  @Override
  protected List<Exhibit> computeExhibits() {
    List<Design> designs = Arrays.stream(ranking).mapToObj(i -> entries.get(i).design()).toList();
    if (study().isPresent()) {
      return new Evidence(study().get()).designs(model, designs).variogram(model).exhibits();
    }
    ErrorMaps maps = ErrorMaps.on(criterion.domain(), model, run().solvers());
    return List.of(
        Evidence.attempt(
            run(),
            "The error",
            () -> maps.everywhere("The error", "error", ShownDesign.ofFirst(designs))));
  }

  @Override
  public List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    if (entries.size() > 1) {
      Score first = best().score();
      Comparison.Entry next = entries.get(ranking[1]);
      boolean tie =
          next.score().value() - first.value()
              <= first.error() + next.score().error() + 1e-12 * Math.abs(first.value());
      sentences.add(
          tie
              ? "By %s, '%s' and '%s' are the best, and equal within the numerical error."
                  .formatted(valueName(), best().design().name(), next.design().name())
              : "By %s, '%s' is the best. %s"
                  .formatted(
                      valueName(),
                      best().design().name(),
                      first.value() < 0
                          ? "Negative values have no efficiency."
                          : "Efficiency is its value divided by the design's."));
    }
    study().ifPresent(study -> sentences.addAll(Wording.meaning(study)));
    sentences.addAll(advice);
    figures.forEach((name, scores) -> Accuracy.sentence(name, scores).ifPresent(sentences::add));
    if (!figures.containsKey(valueName())) {
      Accuracy.sentence(valueName(), entries.stream().map(Comparison.Entry::score).toList())
          .ifPresent(sentences::add);
    }
    return sentences;
  }

  @Override
  public void writeFields(Json json) {
    json.text("criterion", criterion.name());
    json.text("best", best().design().name());
    json.objects(
        "designs",
        entries.size(),
        i -> {
          Comparison.Entry entry = entries.get(i);
          json.text("name", entry.design().name());
          figures.forEach((name, scores) -> json.number(name, scores.get(i).value()));
          json.number("value", entry.score().value());
          json.number("efficiency", entry.efficiency());
          json.text("solver", entry.score().solver());
          json.number("size", size(entry.design()));
          figures.forEach((name, scores) -> json.number(name + "Error", scores.get(i).error()));
          json.number("valueError", entry.score().error());
        });
    Wording.writeModel(json, model, study());
  }

  private String valueName() {
    return study().map(Wording::valueName).orElse(criterion.name());
  }

  private static double size(Design design) {
    return design.isContinuous() ? Double.NaN : design.sites().size();
  }
}
