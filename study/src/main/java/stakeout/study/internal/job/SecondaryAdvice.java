package stakeout.study.internal.job;

import java.util.List;
import stakeout.core.Criterion;
import stakeout.core.Model;
import stakeout.study.Comparison;
import stakeout.study.internal.Run;

/** Says whether a secondary variable helps, and why. */
final class SecondaryAdvice {
  private SecondaryAdvice() {}

  /** Returns the sentences for a comparison; none for a model of one variable. */
  static List<String> sentences(
      Model model, Criterion criterion, List<Comparison.Entry> entries, Run run) {
    return List.of();
  }
}
