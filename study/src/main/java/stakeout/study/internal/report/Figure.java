package stakeout.study.internal.report;

import java.util.Map;
import stakeout.study.internal.output.Sheet;

/** A picture of values that have all been computed. */
public interface Figure {
  /** What is shown, as tables by their names. */
  Map<String, Sheet> values();

  void draw(Report report);
}
