package stakeout.core.internal.shared.criteria;

import java.util.List;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.ErrorCriterion;
import stakeout.core.Model;
import stakeout.core.Score;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.algebra.Matrix;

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
    return weighted(
        parts.stream().map(part -> part.score(model, design, solvers)).toList(), weights);
  }

  /** Returns the weighted sum of some scores, and of their errors. */
  public static Score weighted(List<Score> scores, double[] weights) {
    return new Score(
        Matrix.dot(scores.stream().mapToDouble(Score::value).toArray(), weights),
        Matrix.dot(scores.stream().mapToDouble(Score::error).toArray(), weights),
        scores.get(0).solver(),
        scores.stream().flatMap(score -> score.warnings().stream()).distinct().toList());
  }
}
