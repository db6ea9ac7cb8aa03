package stakeout.study.internal.command.plan;

import java.util.Optional;
import stakeout.study.internal.Run;
import stakeout.study.internal.inputs.HistoryRows;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.HistorySpec;
import stakeout.study.internal.spec.StudySpec;

/** The step of a plan that tells whether its table is a history. */
final class PlanHistory {
  private PlanHistory() {}

  /** Any flag of a history makes it one, but for {@code --date none}. */
  static StudySpec recognised(StudySpec study, Run run) {
    DataSpec data = study.data().orElseThrow();
    HistorySpec asked = study.history().orElse(HistorySpec.EMPTY);
    if (asked.date().equals(Optional.of(HistorySpec.POOLED))) {
      PlanJob.require(
          asked.with(HistorySpec::date, Optional.empty()).equals(HistorySpec.EMPTY),
          "--date none pools the dates; leave out --stations, --bin, --on and --visits");
      return study.with(StudySpec::history, Optional.empty());
    }
    if (asked.equals(HistorySpec.EMPTY) && !HistoryRows.isHistory(data, asked, run)) {
      return study.with(StudySpec::history, Optional.empty());
    }
    // The stations' file is read as the readings' is.
    return study.give(
        StudySpec::history,
        asked.edit(
            HistorySpec::stations,
            given -> given.map(file -> data.file().with(FileSpec::file, file.file()))));
  }
}
