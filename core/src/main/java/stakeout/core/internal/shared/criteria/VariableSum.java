package stakeout.core.internal.shared.criteria;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.ErrorCriterion;
import stakeout.core.Model;
import stakeout.core.Score;
import stakeout.core.Solvers;

/** The weighted sum of one criterion for each variable. */
public record VariableSum(List<ErrorCriterion> parts, double[] weights) implements Criterion {
  @Override
  public String name() {
    return parts.get(0).name();
  }

  @Override
  public Domain domain() {
    return parts.get(0).domain();
  }

  @Override
  public Score score(Model model, Design design, Solvers solvers) {
    List<Score> scores = parts.stream().map(part -> part.score(model, design, solvers)).toList();
    return new Score(
        sum(scores, Score::value),
        sum(scores, Score::error),
        scores.get(0).solver(),
        scores.stream().flatMap(score -> score.warnings().stream()).distinct().toList());
  }

  private double sum(List<Score> scores, ToDoubleFunction<Score> part) {
    return IntStream.range(0, weights.length)
        .mapToDouble(k -> weights[k] * part.applyAsDouble(scores.get(k)))
        .sum();
  }
}
