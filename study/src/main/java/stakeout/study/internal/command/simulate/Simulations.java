package stakeout.study.internal.command.simulate;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import stakeout.bayes.Simulated;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.evidence.Evidence;
import stakeout.study.internal.resolve.ResolvedStudy;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;
import stakeout.study.internal.result.Outcome;
import stakeout.study.internal.result.Wording;

/** The result of {@code simulate}. */
final class Simulations extends Outcome {
  private final ResolvedStudy study;
  private final List<SimulateJob.Trial> trials;
  private final int draws;
  private final List<String> estimated;

  Simulations(
      ResolvedStudy study, List<SimulateJob.Trial> trials, int draws, List<String> estimated) {
    super("simulate", study);
    this.study = study;
    this.trials = trials;
    this.draws = draws;
    this.estimated = estimated;
  }

  private Field name() {
    return Field.text("name", "design", row -> trials.get(row).design().name());
  }

  private List<Field> figure(
      String key, String heading, Function<Simulated, Simulated.Figure> figure) {
    return List.of(
        Field.number(key, heading, row -> figure.apply(trials.get(row).simulated()).value()),
        new Field.Numbers(
            key + "Error", "±", 2, row -> figure.apply(trials.get(row).simulated()).error()));
  }

  private List<Field> summary(boolean mean) {
    List<Field> fields =
        new ArrayList<>(
            mean
                ? figure("iemse", "IEMSE", Simulated::iemse)
                : figure("memse", "MEMSE", Simulated::memse));
    for (String formula : trials.get(0).promised().keySet()) {
      IntFunction<DoubleSummaryStatistics> errors =
          row -> Objects.requireNonNull(trials.get(row).promised().get(formula));
      fields.add(
          Field.number(
              formula + (mean ? "Mean" : "Max"),
              (mean ? "mean " : "largest ")
                  + formula.toUpperCase(Locale.ROOT).replace("AMSEB", "AMSE_b"),
              row -> mean ? errors.apply(row).getAverage() : errors.apply(row).getMax()));
    }
    return fields;
  }

  private List<Field> coverage() {
    List<Field> fields =
        new ArrayList<>(figure("coverage", "coverage by AMSE_b", Simulated::coverage));
    fields.addAll(figure("mspeCoverage", "coverage by MSPE", Simulated::plugInCoverage));
    fields.add(
        Field.number("failedFits", "failed fits", row -> trials.get(row).simulated().failures()));
    return fields;
  }

  private Sheet sheet(Stream<Field> fields) {
    return new Sheet(trials.size(), Stream.concat(Stream.of(name()), fields).toList());
  }

  private Sheet whole() {
    return sheet(Stream.of(summary(true), summary(false), coverage()).flatMap(List::stream));
  }

  @Override
  public List<Sheet> tables() {
    return Stream.of(summary(true), summary(false), coverage())
        .map(fields -> sheet(fields.stream()))
        .toList();
  }

  @Override
  public List<Listing> listings() {
    return List.of(new Listing("designs", "Simulated and promised errors", whole()));
  }

  @Override
  public List<String> sentences() {
    return List.of(
        "In each of %s, %s fitted by maximum likelihood. IEMSE is the mean of the squared errors over %s, and MEMSE is the largest."
            .formatted(
                Digits.count(draws, "draw"),
                estimated.isEmpty()
                    ? "the variance was"
                    : String.join(", ", estimated) + " and the variance were",
                Digits.count(study.inputs().targets().size(), "target")),
        "± is one Monte Carlo standard error. Coverage is that of 95% intervals from the fitted"
            + " parameters.");
  }

  @Override
  protected List<Exhibit> computeExhibits() {
    return new Evidence(study)
        .designs(study.model(), trials.stream().map(SimulateJob.Trial::design).toList())
        .exhibits();
  }

  @Override
  public void writeFields(Json json) {
    json.integer("draws", draws);
    json.texts("estimated", estimated);
    json.rows("designs", whole());
    Wording.writeModel(json, study.model(), study());
  }
}
