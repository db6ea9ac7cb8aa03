package stakeout.study.internal.command.plan;

import stakeout.bayes.HistoryCheck;
import stakeout.core.internal.shared.Checks;
import stakeout.report.internal.shared.table.Digits;
import stakeout.study.internal.result.Json;

/**
 * How the readings that a check rebuilt lie about a threshold.
 *
 * @param above the readings above it
 * @param missed those of them that were rebuilt below it
 * @param falseAlarms the others that were rebuilt above it
 */
record Exceedances(double threshold, int readings, int above, int missed, int falseAlarms) {
  /** Takes the threshold in the data's units, and as a limit on the scale of the check's series. */
  static Exceedances of(HistoryCheck.Rebuilding later, double threshold, double limit) {
    int[][] counts = new int[2][2];
    for (HistoryCheck.RebuiltStation one : later.stations()) {
      for (int k = 0; k < one.readings().size(); k++) {
        counts[one.readings().get(k) > limit ? 1 : 0][one.rebuilt().get(k) > limit ? 1 : 0]++;
      }
    }
    int above = counts[1][0] + counts[1][1];
    return new Exceedances(
        threshold, above + counts[0][0] + counts[0][1], above, counts[1][0], counts[0][1]);
  }

  String sentence() {
    return "Of the %s that it tried, %d lay above %s: the rebuilt values missed %d of them, and raised %s."
        .formatted(
            Digits.count(readings, "reading"),
            above,
            Checks.show(threshold),
            missed,
            Digits.count(falseAlarms, "false alarm"));
  }

  void writeFields(Json json) {
    json.integer("readings", readings);
    json.integer("exceedances", above);
    json.integer("missed", missed);
    json.integer("falseAlarms", falseAlarms);
  }
}
