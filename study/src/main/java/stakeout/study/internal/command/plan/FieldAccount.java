package stakeout.study.internal.command.plan;

import java.util.List;
import java.util.Optional;
import stakeout.bayes.internal.shared.field.Doubt;
import stakeout.bayes.internal.shared.field.HistoryField;
import stakeout.bayes.internal.shared.select.UnusedColumn;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.evidence.Evidence;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;

/**
 * What a plan says of its field: how it was modelled, and how well it predicts. Each kind of field
 * has its own.
 */
interface FieldAccount {
  static FieldAccount of(
      Problem study,
      Revised found,
      List<UnusedColumn> unused,
      PlanFigures figures,
      ClosingCautions closing) {
    List<String> cautions = closing.told();
    return study.field() instanceof HistoryField history
        ? new HistoryAccount(study, history, found, unused, figures, cautions)
        : new SurveyAccount(study, unused, cautions);
  }

  /** Returns the number of values that were used. */
  int rows();

  /** Returns the error of the field's check, or NaN if there was none. */
  double checkedError();

  /** Returns how far a value of the criterion may be from the real one, if the check can tell. */
  Optional<Doubt> doubt(double value);

  List<String> sentences();

  List<Exhibit> exhibits();

  /** Adds what it can show against distance, if its covariance is a function of that. */
  default Evidence overDistance(Evidence evidence) {
    return evidence;
  }

  void writeFields(Json json);

  default List<Sheet> tables() {
    return List.of();
  }

  default List<Listing> listings() {
    return List.of();
  }
}
