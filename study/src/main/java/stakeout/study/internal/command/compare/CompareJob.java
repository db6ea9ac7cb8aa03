package stakeout.study.internal.command.compare;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Score;
import stakeout.study.Comparison;
import stakeout.study.internal.Blame;
import stakeout.study.internal.Run;
import stakeout.study.internal.problem.CriterionChoice;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.result.Accuracy;

/** The {@code compare} command. */
public final class CompareJob {
  private CompareJob() {}

  /** Scores a study's designs by both summaries and by its own criterion. */
  public static Compared run(Problem study) {
    List<Design> designs = study.inputs().someDesigns();
    Model model = study.model();
    CriterionChoice criteria = study.criteria();
    Map<String, List<Score>> figures = new LinkedHashMap<>();
    // Entropy and the D-criteria need no domain.
    for (String name :
        study.ground().domain().isPresent() ? List.of("imspe", "smspe") : List.<String>of()) {
      figures.put(name, scores(study.run(), model, study.mean(name), designs));
    }
    List<Score> values = study.spec().isWorstRegret() ? null : figures.get(criteria.name());
    if (values == null) {
      values = scores(study.run(), model, study.criterion(), designs);
    }
    return new Compared(
        study.run(),
        Optional.of(study),
        model,
        study.criterion(),
        entries(designs, values),
        figures);
  }

  /** Scores designs by one criterion. */
  public static Compared run(Run run, Model model, Criterion criterion, List<Design> designs) {
    if (designs.isEmpty()) {
      throw new InputException("there are no designs to compare; give at least one");
    }
    Set<String> taken = new HashSet<>();
    List<Design> named = new ArrayList<>();
    for (Design design : designs) {
      String name = design.name();
      for (int number = 2; !taken.add(name); number++) {
        name = design.name() + "-" + number;
      }
      named.add(design.named(name));
    }
    List<Score> values = scores(run, model, criterion, named);
    return new Compared(run, Optional.empty(), model, criterion, entries(named, values), Map.of());
  }

  private static List<Score> scores(
      Run run, Model model, Criterion criterion, List<Design> designs) {
    List<Score> scores = new ArrayList<>();
    for (Design design : designs) {
      Score score = Blame.onDesign(design, () -> criterion.score(model, design, run.solvers()));
      run.warn(score.warnings());
      run.solved("the errors", score.solver());
      scores.add(score);
    }
    return scores;
  }

  private static List<Comparison.Entry> entries(List<Design> designs, List<Score> values) {
    double best = values.stream().mapToDouble(Score::value).min().orElseThrow();
    List<Comparison.Entry> entries = new ArrayList<>();
    for (Score value : values) {
      entries.add(
          new Ranked(designs.get(entries.size()), value, Accuracy.efficiency(best, value.value())));
    }
    return List.copyOf(entries);
  }

  private record Ranked(Design design, Score score, double efficiency)
      implements Comparison.Entry {}
}
