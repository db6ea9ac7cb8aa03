package stakeout.report.internal.figure;

import java.util.List;
import java.util.Map;
import stakeout.core.Site;
import stakeout.report.internal.shared.exhibit.Canvas;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Geography;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.report.internal.svg.Chart;
import stakeout.report.internal.svg.Range;
import stakeout.report.internal.svg.Ruler;

/** Curves along a line, one picture for each layer. The probes are in order. */
record CurveFigure(String name, Geography geography, List<Site> probes, List<MapLayer> layers)
    implements Figure {
  @Override
  public Sheet values() {
    return MapLayer.sheet(geography, probes, layers);
  }

  @Override
  public List<Drawing> draw() {
    return layers.stream()
        .map(layer -> new Drawing(layer.file(), chart(layer).draw(), "", Map.of()))
        .toList();
  }

  private Chart chart(MapLayer layer) {
    double[] x = Canvas.coordinates(probes, 0);
    Chart.Style style = x.length < 50 ? Chart.Style.POINTS : Chart.Style.LINE;
    Quantity along =
        new Quantity(
            geography.river().isPresent() ? "distance along the river" : "x", geography.unit());
    Chart chart =
        new Chart(layer.title(), Ruler.linear(along.label()), Ruler.linear(layer.scale().title()));
    List<MapLayer> alike =
        layers.stream().filter(other -> other.scale().equals(layer.scale())).toList();
    boolean follows = alike.size() == 2 && alike.indexOf(layer) == 1 && style == Chart.Style.LINE;
    if (follows) {
      chart.add(alike.get(0).label(), Chart.Style.REFERENCE, x, alike.get(0).values());
    }
    chart.add(follows ? layer.label() : "", style, x, layer.values());
    layer.marks(Site::coordinates, MapFigure.MOST_DRAWN).forEach(chart::rug);
    if (layer.theme() == Exhibit.Theme.ERROR_NOW || layer.theme() == Exhibit.Theme.ERROR_AFTER) {
      alike.forEach(other -> chart.reaching(0, Range.of(other.values()).high()));
    }
    return chart;
  }
}
