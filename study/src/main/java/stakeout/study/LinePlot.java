package stakeout.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import stakeout.core.InputException;
import stakeout.report.internal.shared.files.Content;
import stakeout.report.internal.shared.files.OutputFolder;
import stakeout.report.internal.shared.page.LineChart;
import stakeout.report.internal.shared.page.LineChart.Scale;
import stakeout.report.internal.shared.page.LineChart.Series;

/**
 * A line plot for a paper, written as SVG.
 *
 * <pre>{@code
 * LinePlot.of("Error against size", "sites", "IMSPE")
 *     .line("equispaced", sizes, errors)
 *     .write(Path.of("errors.svg"));
 * }</pre>
 */
public final class LinePlot {
  private final LineChart chart;

  private LinePlot(String title, Scale along, Scale up, List<Series> series) {
    this.chart = new LineChart(title, along, up, series);
  }

  /** Returns an empty plot with a title and the titles of its axes, any of which may be empty. */
  public static LinePlot of(String title, String xTitle, String yTitle) {
    return new LinePlot(title, new Scale(xTitle, false), new Scale(yTitle, false), List.of());
  }

  /** Returns this plot with a line through these points. NaN leaves a gap. */
  public LinePlot line(String name, double[] x, double[] y) {
    return plus(name, true, x, y);
  }

  /** Returns this plot with these points, not joined. */
  public LinePlot points(String name, double[] x, double[] y) {
    return plus(name, false, x, y);
  }

  /** Returns this plot with a logarithmic x axis, which leaves out values of zero or less. */
  public LinePlot logX() {
    return new LinePlot(
        chart.title(), new Scale(chart.along().title(), true), chart.up(), chart.series());
  }

  /** Returns this plot with a logarithmic y axis, which leaves out values of zero or less. */
  public LinePlot logY() {
    return new LinePlot(
        chart.title(), chart.along(), new Scale(chart.up().title(), true), chart.series());
  }

  /** Returns the text of the SVG file. */
  public String svg() {
    return chart.svg();
  }

  /** Writes the SVG file, whole or not at all, and makes its folder if need be. */
  public void write(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null) {
      throw new InputException("cannot write a plot to " + file + "; give a file's name");
    }
    OutputFolder.at(folder).write(Map.of(file.getFileName().toString(), Content.of(svg())));
  }

  private LinePlot plus(String name, boolean line, double[] x, double[] y) {
    if (x.length != y.length) {
      throw new InputException(
          "the series '" + name + "' has " + x.length + " x and " + y.length + " y; pair them up");
    }
    List<Series> more = new ArrayList<>(chart.series());
    more.add(new Series(name, line, x.clone(), y.clone()));
    return new LinePlot(chart.title(), chart.along(), chart.up(), List.copyOf(more));
  }
}
