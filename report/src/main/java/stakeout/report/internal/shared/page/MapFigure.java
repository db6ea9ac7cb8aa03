package stakeout.report.internal.shared.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.util.MathArrays;
import org.locationtech.jts.geom.Geometry;
import stakeout.geodata.internal.shared.raster.CellGrid;
import stakeout.geodata.internal.shared.raster.GeoTiffWriter;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.plot.MapPicture;
import stakeout.report.internal.shared.plot.Marks;
import stakeout.report.internal.shared.plot.Shading;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.report.internal.shared.web.MapView;

/**
 * Maps of one ground, one for each pane.
 *
 * @param excluded polygons in which no new site may stand
 */
public record MapFigure(
    String name, Geography geography, Canvas canvas, List<Pane> panes, List<Geometry> excluded)
    implements Figure {
  private static final int MOST_CLICKABLE = 20_000;

  @Override
  public Map<String, Sheet> values() {
    return Map.of(name, Pane.sheet(geography, canvas.probes(), panes));
  }

  /** Tells whether the maps show the whole domain, and not a slice or a shadow of it. */
  public boolean isWhole() {
    return geography.domain().dimension() <= 2;
  }

  @Override
  public void draw(Report report) {
    Backdrop backdrop = backdrop(List.of(this));
    for (Pane pane : panes) {
      Shading shading = shading(pane);
      MapPicture map = backdrop.map(pane.title(), shading, pane.scale(), pane.groups());
      report.figure(pane.file(), map.transects(pane.transects()).draw(), "");
      if (isWhole()) {
        report.file(
            pane.file(), "tif", out -> GeoTiffWriter.write(raster(pane), geography.crs(), out));
      }
    }
  }

  /**
   * Returns the panes of some figures of one ground as the layers of an interactive map.
   *
   * @param ownSites whether each layer shows its pane's sites
   */
  public static MapView view(List<MapFigure> figures, boolean ownSites) {
    Geography geography = figures.get(0).geography;
    List<MapView.Layer> layers = new ArrayList<>();
    for (MapFigure figure : figures) {
      for (Pane pane : figure.panes) {
        List<Marks> sites =
            ownSites
                ? pane.groups().stream()
                    .map(group -> group.marks(geography::place, MOST_CLICKABLE))
                    .toList()
                : List.of();
        layers.add(
            new MapView.Layer(
                pane.label(),
                pane.unit(),
                figure.shading(pane),
                pane.scale(),
                sites,
                pane.transects()));
      }
    }
    return backdrop(figures).view(layers);
  }

  /** A chance is shown in percent, and stored from 0 to 1 as in map.csv. */
  private CellGrid raster(Pane pane) {
    double factor = pane.theme() == Exhibit.Theme.PROBABILITY ? 0.01 : 1;
    return Rasters.of(
        canvas.shading().apply(MathArrays.scale(factor, pane.values())), geography.region());
  }

  private Shading shading(Pane pane) {
    return canvas.shading().apply(pane.values());
  }

  private static Backdrop backdrop(List<MapFigure> figures) {
    MapFigure first = figures.get(0);
    return new Backdrop(
        first.geography,
        figures.stream()
            .flatMap(figure -> figure.panes.stream())
            .flatMap(pane -> pane.groups().stream())
            .toList(),
        first.excluded);
  }
}
