package stakeout.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import stakeout.core.InputException;
import stakeout.report.internal.shared.files.Content;
import stakeout.report.internal.shared.files.OutputFolder;
import stakeout.report.internal.shared.plot.Chart;
import stakeout.report.internal.shared.plot.Ruler;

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
  private record Series(String name, Chart.Style style, double[] x, double[] y) {}

  private final String title;
  private final Ruler along;
  private final Ruler up;
  private final List<Series> series;

  private LinePlot(String title, Ruler along, Ruler up, List<Series> series) {
    this.title = title;
    this.along = along;
    this.up = up;
    this.series = series;
  }

  /** Returns an empty plot with a title and the titles of its axes, any of which may be empty. */
  public static LinePlot of(String title, String xTitle, String yTitle) {
    return new LinePlot(title, Ruler.linear(xTitle), Ruler.linear(yTitle), List.of());
  }

  /** Returns this plot with a line through these points. NaN leaves a gap. */
  public LinePlot line(String name, double[] x, double[] y) {
    return plus(name, Chart.Style.LINE, x, y);
  }

  /** Returns this plot with these points, not joined. */
  public LinePlot points(String name, double[] x, double[] y) {
    return plus(name, Chart.Style.POINTS, x, y);
  }

  /** Returns this plot with a logarithmic x axis, which leaves out values of zero or less. */
  public LinePlot logX() {
    return new LinePlot(title, Ruler.logarithmic(along.title()), up, series);
  }

  /** Returns this plot with a logarithmic y axis, which leaves out values of zero or less. */
  public LinePlot logY() {
    return new LinePlot(title, along, Ruler.logarithmic(up.title()), series);
  }

  /** Returns the text of the SVG file. */
  public String svg() {
    Chart chart = new Chart(title, along, up);
    series.forEach(one -> chart.add(one.name(), one.style(), one.x(), one.y()));
    return chart.draw().document();
  }

  /** Writes the SVG file, whole or not at all, and makes its folder if need be. */
  public void write(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null) {
      throw new InputException("cannot write a plot to " + file + "; give a file's name");
    }
    OutputFolder.at(folder).write(Map.of(file.getFileName().toString(), Content.of(svg())));
  }

  private LinePlot plus(String name, Chart.Style style, double[] x, double[] y) {
    if (x.length != y.length) {
      throw new InputException(
          "the series '" + name + "' has " + x.length + " x and " + y.length + " y; pair them up");
    }
    List<Series> more = new ArrayList<>(series);
    more.add(new Series(name, style, x.clone(), y.clone()));
    return new LinePlot(title, along, up, List.copyOf(more));
  }
}
