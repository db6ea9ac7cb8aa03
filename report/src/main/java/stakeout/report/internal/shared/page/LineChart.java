package stakeout.report.internal.shared.page;

import java.util.List;
import stakeout.report.internal.svg.Chart;
import stakeout.report.internal.svg.Ruler;

/** A script's own lines and points on two axes. */
public record LineChart(String title, Scale along, Scale up, List<Series> series) {
  /** An axis. */
  public record Scale(String title, boolean logarithmic) {
    private Ruler ruler() {
      return logarithmic ? Ruler.logarithmic(title) : Ruler.linear(title);
    }
  }

  /** A line, or points that are not joined. */
  public record Series(String name, boolean line, double[] x, double[] y) {}

  /** Returns the text of an SVG file. */
  public String svg() {
    Chart chart = new Chart(title, along.ruler(), up.ruler());
    for (Series one : series) {
      chart.add(one.name, one.line ? Chart.Style.LINE : Chart.Style.POINTS, one.x, one.y);
    }
    return chart.draw().document();
  }
}
