package stakeout.report.internal.shared.page;

import java.util.Map;
import stakeout.report.internal.shared.table.Sheet;

/** A picture of values that have all been computed. */
public interface Figure {
  /** What is shown, as tables by their names. */
  Map<String, Sheet> values();

  void draw(Report report);
}
