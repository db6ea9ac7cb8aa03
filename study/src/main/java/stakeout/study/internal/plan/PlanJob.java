package stakeout.study.internal.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import stakeout.bayes.Fit;
import stakeout.bayes.Fitter;
import stakeout.core.Data;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Trend;
import stakeout.core.internal.Parallel;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.Run;
import stakeout.study.internal.file.StudyFile;
import stakeout.study.internal.result.Outcome;

/** The {@code plan} command. It writes a study and runs that, so the study file repeats the run. */
public final class PlanJob {
  /** The study has no file yet, and this name must not reach a message. */
  private static final Path UNWRITTEN = Path.of("the plan");

  private static final Pattern PLACE = Pattern.compile("^the plan(, line \\d+)?: ");
  private static final int ROWS_A_TERM = 10;

  private final Brief brief;
  private final Run run;

  private PlanJob(Brief brief, Run run) {
    this.brief = brief;
    this.run = run;
  }

  public static Outcome run(Brief brief, Run run) {
    try {
      return new PlanJob(brief, run).plan();
    } catch (InputException fault) {
      throw new InputException(
          PLACE.matcher(String.valueOf(fault.getMessage())).replaceFirst(""), fault);
    }
  }

  private Outcome plan() {
    // The stations come first among the inputs, and so name the report.
    run.table(brief.data(), run.tableOptions());
    LoadedStudy stations = load(folder -> text(folder, List.of()));
    String optimize = brief.optimize(stations.designs().get(0).sites().size());
    String trend = trend(stations);
    Function<Path, String> text =
        folder -> text(folder, List.of("model: {mean: " + trend + "}", "prior: data", optimize));
    LoadedStudy study = load(text);
    return new Planned(study, study.optimize(), brief, text);
  }

  private LoadedStudy load(Function<Path, String> text) {
    return LoadedStudy.of(StudyFile.parse(text.apply(Path.of("")), UNWRITTEN), run);
  }

  private String text(Path folder, List<String> rest) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "# `stakeout optimize` on this file, with --seed " + run.seed() + ", repeats the plan.");
    lines.addAll(brief.ground(run.tableOptions(), folder));
    lines.addAll(rest);
    return String.join("\n", lines) + "\n";
  }

  /**
   * Restricted likelihoods of different trends cannot be compared, so this goes by the BIC of ML
   * fits.
   */
  private static String trend(LoadedStudy study) {
    Data data = study.data().orElseThrow().data(1);
    int rows = data.values().length;
    List<Trend> trends =
        Stream.of(Trend.constant(), Trend.linear())
            .filter(trend -> trend.terms(study.ground().dimension()).size() * ROWS_A_TERM <= rows)
            .toList();
    if (trends.size() < 2) {
      return "constant";
    }
    Model model = study.stated().value();
    List<Double> scores =
        Parallel.map(trends.size(), k -> bic(model.withTrend(trends.get(k)), data));
    return trends.get(scores.indexOf(Collections.min(scores))).toString();
  }

  private static double bic(Model model, Data data) {
    try {
      Fit fit = Fitter.of(model).method(Fitter.Method.ML).fit(data);
      return -2 * fit.logLikelihood()
          + Math.log(data.values().length) * model.trend(0).terms(data.design().dimension()).size();
    } catch (InputException | NumericalException unfit) {
      // If no trend can be fitted, the study's own fit gives the reason.
      return Double.POSITIVE_INFINITY;
    }
  }
}
