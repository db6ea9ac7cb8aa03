package stakeout.study.internal.command.plan.history;

import java.util.Optional;
import stakeout.core.InputException;
import stakeout.study.internal.Run;
import stakeout.study.internal.resolve.HistoryRows;
import stakeout.study.internal.spec.HistorySpec;
import stakeout.study.internal.spec.PlanRequest;

/** The step of a plan that tells whether its table is a history. */
public final class PlanHistory {
  private PlanHistory() {}

  /**
   * Returns the study's section. Any flag of a history makes it one, but for {@code --date none}.
   */
  public static Optional<HistorySpec> of(PlanRequest request, Run run) {
    HistorySpec asked = request.history();
    if (asked.date().equals(Optional.of(HistorySpec.POOLED))) {
      if (!asked.with(HistorySpec::date, Optional.empty()).equals(HistorySpec.EMPTY)) {
        throw new InputException(
            "--date none pools the dates; leave out --stations, --bin, --on and --visits");
      }
      return Optional.empty();
    }
    return Optional.of(asked)
        .filter(
            spec ->
                !spec.equals(HistorySpec.EMPTY)
                    || HistoryRows.isHistory(request.data(), spec, run));
  }
}
