package stakeout.study.internal.job;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Score;
import stakeout.study.Comparison;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.Run;
import stakeout.study.internal.read.CriterionReader;
import stakeout.study.internal.result.Accuracy;

/** The {@code compare} command. */
public final class CompareJob {
  private CompareJob() {}

  /** Scores a study's designs by both summaries and by its own criterion. */
  public static Compared run(LoadedStudy study) {
    List<Design> designs = study.someDesigns();
    Model model = study.model();
    CriterionReader criteria = study.criteria();
    Map<String, List<Score>> figures = new LinkedHashMap<>();
    for (String name : List.of("imspe", "smspe")) {
      figures.put(name, scores(study.run(), model, criteria.mean(name), designs));
    }
    List<Score> values = criteria.isWorstRegret() ? null : figures.get(criteria.name());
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

  /** Works on one design, and names it in any error that does not. */
  static <T> T naming(Design design, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException fault) {
      throw new InputException(about(design, fault), fault);
    } catch (NumericalException fault) {
      NumericalException named = new NumericalException(about(design, fault));
      named.initCause(fault);
      throw named;
    }
  }

  private static String about(Design design, RuntimeException fault) {
    String quoted = "'" + design.name() + "'";
    String message = String.valueOf(fault.getMessage());
    return message.contains(quoted) ? message : "design " + quoted + ": " + message;
  }

  private static List<Score> scores(
      Run run, Model model, Criterion criterion, List<Design> designs) {
    List<Score> scores = new ArrayList<>();
    for (Design design : designs) {
      Score score = naming(design, () -> criterion.score(model, design, run.solvers()));
      run.warn(score.warnings());
      scores.add(score);
    }
    return scores;
  }

  private static List<Comparison.Entry> entries(List<Design> designs, List<Score> values) {
    double best = values.stream().mapToDouble(Score::value).min().orElseThrow();
    return IntStream.range(0, designs.size())
        .<Comparison.Entry>mapToObj(
            i ->
                new Ranked(
                    designs.get(i),
                    values.get(i),
                    Accuracy.efficiency(best, values.get(i).value())))
        .toList();
  }

  private record Ranked(Design design, Score score, double efficiency)
      implements Comparison.Entry {}
}
