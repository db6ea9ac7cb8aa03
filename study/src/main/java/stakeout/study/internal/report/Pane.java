package stakeout.study.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.core.Site;
import stakeout.study.internal.output.Field;
import stakeout.study.internal.output.Sheet;
import stakeout.study.internal.plot.ColourScale;
import stakeout.study.internal.plot.Trace;
import stakeout.study.internal.web.Exhibit;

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
  /** Returns the probes' coordinates and each pane's values as one table. */
  static Sheet sheet(Geography geography, List<Site> probes, List<Pane> panes) {
    List<Field> fields = new ArrayList<>();
    IntStream.range(0, geography.domain().dimension())
        .mapToObj(
            axis ->
                Field.number(geography.axisName(axis), "", row -> probes.get(row).coordinate(axis)))
        .forEach(fields::add);
    panes.forEach(pane -> fields.add(Field.number(pane.file, "", row -> pane.values[row])));
    return new Sheet(probes.size(), fields);
  }
}
