package stakeout.study.internal.command.simulate;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import stakeout.bayes.Simulated;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.table.Rows;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.command.simulate.SimulateJob.Trial;
import stakeout.study.internal.evidence.Evidence;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;
import stakeout.study.internal.result.Outcome;
import stakeout.study.internal.result.Wording;

/** The result of {@code simulate}. */
final class Simulations extends Outcome {
  private final Problem study;
  private final List<Trial> trials;
  private final int draws;
  private final List<String> estimated;

  Simulations(Problem study, List<Trial> trials, int draws, List<String> estimated) {
    super("simulate", study);
    this.study = study;
    this.trials = trials;
    this.draws = draws;
    this.estimated = estimated;
  }

  private Rows<Trial> designs() {
    return Rows.of(trials).text("name", "design", trial -> trial.design().name());
  }

  private static Rows<Trial> figure(
      Rows<Trial> table, String key, String heading, Function<Simulated, Simulated.Figure> figure) {
    table.number(key, heading, trial -> figure.apply(trial.simulated()).value());
    return table.number(key + "Error", "±", 2, trial -> figure.apply(trial.simulated()).error());
  }

  private Rows<Trial> means(Rows<Trial> table) {
    figure(table, "iemse", "IEMSE", Simulated::iemse);
    return promises(table, "Mean", "mean ", DoubleSummaryStatistics::getAverage);
  }

  private Rows<Trial> maxima(Rows<Trial> table) {
    figure(table, "memse", "MEMSE", Simulated::memse);
    return promises(table, "Max", "largest ", DoubleSummaryStatistics::getMax);
  }

  private Rows<Trial> promises(
      Rows<Trial> table,
      String key,
      String word,
      ToDoubleFunction<DoubleSummaryStatistics> summary) {
    for (String formula : trials.get(0).promised().keySet()) {
      String heading = word + formula.toUpperCase(Locale.ROOT).replace("AMSEB", "AMSE_b");
      table.number(
          formula + key, heading, trial -> summary.applyAsDouble(trial.promised().get(formula)));
    }
    return table;
  }

  private static Rows<Trial> coverage(Rows<Trial> table) {
    figure(table, "coverage", "coverage by AMSE_b", Simulated::coverage);
    figure(table, "mspeCoverage", "coverage by MSPE", Simulated::plugInCoverage);
    return table.number("failedFits", "failed fits", trial -> trial.simulated().failures());
  }

  private Sheet whole() {
    return coverage(maxima(means(designs()))).sheet();
  }

  @Override
  public List<Sheet> tables() {
    return List.of(
        means(designs()).sheet(), maxima(designs()).sheet(), coverage(designs()).sheet());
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
        .designs(study.model(), trials.stream().map(Trial::design).toList())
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
