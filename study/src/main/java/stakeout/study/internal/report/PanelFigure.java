package stakeout.study.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.core.Site;
import stakeout.study.internal.output.Field;
import stakeout.study.internal.output.Sheet;
import stakeout.study.internal.plot.Chart;
import stakeout.study.internal.plot.ColourScale;
import stakeout.study.internal.plot.Picture;
import stakeout.study.internal.plot.Range;
import stakeout.study.internal.plot.Ruler;

/**
 * One value at each probe for each of some panels, drawn on one scale as NAME-PANEL.svg.
 *
 * @param canvas how the values spread over a map; none for curves along a line
 * @param slice what each panel's title gains
 */
public record PanelFigure(
    String name,
    Geography geography,
    String quantity,
    List<Site> probes,
    Optional<Canvas> canvas,
    String slice,
    List<Panel> panels,
    List<double[]> layers)
    implements Figure {
  @Override
  public Map<String, Sheet> values() {
    List<Field> fields = new ArrayList<>();
    IntStream.range(0, geography.domain().dimension())
        .mapToObj(
            axis ->
                Field.number(geography.axisName(axis), "", row -> probes.get(row).coordinate(axis)))
        .forEach(fields::add);
    IntStream.range(0, panels.size())
        .mapToObj(i -> Field.number("value " + panels.get(i).file(), "", row -> layers.get(i)[row]))
        .forEach(fields::add);
    return Map.of(name, new Sheet(probes.size(), fields));
  }

  @Override
  public void draw(Report report) {
    Range range = layers.stream().map(Range::of).reduce(Range.EMPTY, Range::union);
    Optional<Backdrop> backdrop =
        canvas.map(
            map ->
                new Backdrop(
                    geography, panels.stream().flatMap(p -> p.groups().stream()).toList()));
    for (int i = 0; i < panels.size(); i++) {
      Panel panel = panels.get(i);
      Picture picture =
          backdrop.isEmpty()
              ? curve(i).reaching(0, range.high()).draw()
              : backdrop
                  .get()
                  .map(
                      panel.title() + slice,
                      canvas.orElseThrow().shading().apply(layers.get(i)),
                      ColourScale.covering(quantity, range),
                      panel.groups())
                  .transects(panel.transects())
                  .draw();
      report.figure(name + "-" + panel.file(), picture, "");
    }
  }

  private Chart curve(int index) {
    double[] x = Canvas.coordinates(probes, 0);
    Chart.Style style = x.length < 50 ? Chart.Style.POINTS : Chart.Style.LINE;
    Panel panel = panels.get(index);
    Chart chart = new Chart(panel.title(), geography.lineRuler(), Ruler.linear(quantity));
    boolean follows = index == 1 && panels.size() == 2 && style == Chart.Style.LINE;
    if (follows) {
      chart.add(panels.get(0).file(), Chart.Style.REFERENCE, x, layers.get(0));
    }
    chart.add(follows ? panel.file() : "", style, x, layers.get(index));
    panel.groups().forEach(group -> chart.rug(group.marks(Site::coordinates)));
    return chart;
  }
}
