package stakeout.report.internal.shared.page;

import java.util.List;
import java.util.Map;
import stakeout.core.Site;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.plot.Chart;
import stakeout.report.internal.shared.plot.Range;
import stakeout.report.internal.shared.plot.Ruler;
import stakeout.report.internal.shared.table.Sheet;

/** Curves along a line, one picture for each pane. The probes are in order. */
public record CurveFigure(String name, Geography geography, List<Site> probes, List<Pane> panes)
    implements Figure {
  @Override
  public Map<String, Sheet> values() {
    return Map.of(name, Pane.sheet(geography, probes, panes));
  }

  @Override
  public void draw(Report report) {
    double[] x = Canvas.coordinates(probes, 0);
    Chart.Style style = x.length < 50 ? Chart.Style.POINTS : Chart.Style.LINE;
    for (Pane pane : panes) {
      Chart chart =
          new Chart(pane.title(), geography.lineRuler(), Ruler.linear(pane.scale().title()));
      List<Pane> alike =
          panes.stream().filter(other -> other.scale().equals(pane.scale())).toList();
      boolean follows = alike.size() == 2 && alike.indexOf(pane) == 1 && style == Chart.Style.LINE;
      if (follows) {
        chart.add(alike.get(0).label(), Chart.Style.REFERENCE, x, alike.get(0).values());
      }
      chart.add(follows ? pane.label() : "", style, x, pane.values());
      pane.groups().forEach(group -> chart.rug(group.marks(Site::coordinates)));
      if (pane.theme() == Exhibit.Theme.ERROR_NOW || pane.theme() == Exhibit.Theme.ERROR_AFTER) {
        alike.forEach(other -> chart.reaching(0, Range.of(other.values()).high()));
      }
      report.figure(pane.file(), chart.draw(), "");
    }
  }
}
