package stakeout.report.internal.shared.page;

import java.util.ArrayList;
import java.util.List;
import stakeout.core.Site;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.plot.ColourScale;
import stakeout.report.internal.shared.plot.Range;
import stakeout.report.internal.shared.plot.Trace;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Sheet;

/**
 * One value for each probe of a figure, with all that its picture needs.
 *
 * @param file the name of its files
 * @param label what the interactive map calls it
 * @param scale its colours, which panes that are to be compared share
 */
public record Pane(
    String file,
    String label,
    String title,
    Exhibit.Theme theme,
    ColourScale scale,
    String unit,
    List<SiteGroup> groups,
    List<Trace> transects,
    double[] values) {
  /**
   * Returns the probes' coordinates and each pane's values as one table, rounded to keep it small.
   */
  static Sheet sheet(Geography geography, List<Site> probes, List<Pane> panes) {
    List<Field> fields = new ArrayList<>();
    for (int axis = 0; axis < geography.domain().dimension(); axis++) {
      fields.add(rounded(geography.axisName(axis), Canvas.coordinates(probes, axis)));
    }
    panes.forEach(pane -> fields.add(rounded(pane.file, pane.values)));
    return new Sheet(probes.size(), fields);
  }

  /** Rounds to a millionth of the values' span or finer. */
  private static Field rounded(String key, double[] values) {
    double factor =
        Math.pow(10, Math.max(0, 6 - Math.floor(Math.log10(Range.of(values).drawable().length()))));
    return Field.number(key, "", row -> Math.rint(values[row] * factor) / factor);
  }
}
