package stakeout.report.internal.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.locationtech.jts.geom.Geometry;
import stakeout.core.CoordinateSystem;
import stakeout.core.Site;
import stakeout.geodata.internal.shared.raster.CellGrid;
import stakeout.geodata.internal.shared.raster.GeoTiffWriter;
import stakeout.report.internal.shared.exhibit.Canvas;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Geography;
import stakeout.report.internal.shared.files.FileBody;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.report.internal.svg.Basemap;
import stakeout.report.internal.svg.MapPicture;
import stakeout.report.internal.svg.Marks;
import stakeout.report.internal.svg.Markup;
import stakeout.report.internal.svg.Range;
import stakeout.report.internal.svg.RouteLines;
import stakeout.report.internal.svg.Ruler;
import stakeout.report.internal.svg.Shading;
import stakeout.report.internal.svg.Trace;

/**
 * Maps of one ground, one for each layer. The still pictures, the rasters and the interactive map
 * are all drawn from this.
 *
 * @param excluded polygons in which no new site may stand
 * @param fullSize each layer's GeoTIFF, unless the canvas's own cells are to serve
 */
public record MapFigure(
    String name,
    Geography geography,
    Canvas canvas,
    List<MapLayer> layers,
    List<Geometry> excluded,
    List<Exhibit.Zones> zones,
    Optional<Exhibit.Routes> routes,
    List<FileBody> fullSize)
    implements Figure {
  static final int MOST_DRAWN = 200_000;
  private static final int MOST_NAMED = 40;

  @Override
  public Sheet values() {
    return MapLayer.sheet(geography, canvas.probes().subList(0, canvas.inside()), layers);
  }

  /** Tells whether the maps show the whole domain, and not a slice or a shadow of it. */
  boolean isWhole() {
    return geography.domain().dimension() <= 2;
  }

  @Override
  public List<Drawing> draw() {
    Basemap base = basemap();
    List<Drawing> drawings = new ArrayList<>();
    for (MapLayer layer : layers) {
      List<Marks> sites = layer.marks(geography::place, MOST_DRAWN);
      MapPicture map =
          new MapPicture(
              layer.title(),
              base,
              shading(layer.values()),
              layer.scale(),
              sites,
              layer.transects(),
              isWhole());
      FileBody raster =
          fullSize.isEmpty()
              ? out -> GeoTiffWriter.write(raster(layer), geography.crs(), out)
              : fullSize.get(drawings.size());
      drawings.add(
          new Drawing(layer.file(), map.draw(), "", isWhole() ? Map.of("tif", raster) : Map.of()));
    }
    return drawings;
  }

  /** Spreads a value for each probe over the map. */
  public Shading shading(double[] values) {
    return canvas.shading().orElseThrow().apply(values);
  }

  /** A chance is shown in percent, and stored from 0 to 1 as in map.csv. */
  private CellGrid raster(MapLayer layer) {
    double factor = layer.theme() == Exhibit.Theme.PROBABILITY ? 0.01 : 1;
    double[] values = MathArrays.scale(factor, layer.values());
    // The rim is where errors are greatest, and would count for more ground than it has.
    Arrays.fill(values, canvas.inside(), values.length, Double.NaN);
    return Rasters.of(shading(values), geography);
  }

  /** Frames the domain, and any sites and values that lie beyond it. */
  public Basemap basemap() {
    Basemap base =
        new Basemap(
            Range.EMPTY,
            Range.EMPTY,
            ruler(0),
            ruler(1),
            geography.region().map(MapFigure::rings).orElse(List.of()),
            streams(),
            excludedRings(),
            zones.stream()
                .flatMap(all -> all.borders().stream())
                .flatMap(lines -> traces(lines).stream())
                .toList(),
            zones.stream()
                .filter(all -> all.names().size() <= MOST_NAMED)
                .flatMap(all -> all.names().stream())
                .map(zone -> new Basemap.Label(Markup.shorten(zone.name(), 20), zone.x(), zone.y()))
                .toList(),
            routes.map(MapFigure::lines).orElse(RouteLines.NONE));
    if (geography.river().isEmpty()) {
      base = base.including(geography.range(0), geography.range(1));
    }
    List<Trace> drawn = new ArrayList<>(base.streams());
    drawn.addAll(base.routes().outings());
    drawn.add(base.routes().base());
    for (MapLayer layer : layers) {
      layer
          .marks(geography::place, MOST_DRAWN)
          .forEach(sites -> drawn.add(new Trace(sites.x(), sites.y())));
    }
    Shading shading = shading(new double[canvas.probes().size()]);
    if (shading instanceof Shading.Cells cells) {
      base = base.including(cells.x(), cells.y());
    } else if (shading instanceof Shading.Dots dots) {
      drawn.add(new Trace(dots.x(), dots.y()));
    }
    return base.including(
        Range.over(drawn.stream().map(Trace::x)), Range.over(drawn.stream().map(Trace::y)));
  }

  private static RouteLines lines(Exhibit.Routes routes) {
    return new RouteLines(
        routes.roads().map(MapFigure::traces).orElse(List.of()),
        routes.paths().stream().map(Canvas::trace).toList(),
        Canvas.trace(List.of(routes.base())));
  }

  private Ruler ruler(int axis) {
    return geography.system() == CoordinateSystem.LON_LAT
        ? new Ruler("", axis == 0 ? Ruler.Kind.LONGITUDE : Ruler.Kind.LATITUDE)
        : Ruler.linear(geography.axisName(axis));
  }

  private List<Trace> streams() {
    return geography.network().isPresent()
        ? geography.network().get().edges().stream()
            .map(edge -> Canvas.trace(edge.vertices()))
            .toList()
        : geography.river().stream().map(river -> Canvas.trace(river.course())).toList();
  }

  private List<List<Trace>> excludedRings() {
    return excluded.stream()
        .flatMap(MapFigure::parts)
        .filter(part -> part.getDimension() == 2 && !part.isEmpty())
        .map(MapFigure::rings)
        .toList();
  }

  private static List<Trace> rings(Geometry polygons) {
    return traces(polygons.getBoundary());
  }

  private static List<Trace> traces(Geometry lines) {
    return parts(lines)
        .map(ring -> Stream.of(ring.getCoordinates()).map(corner -> Site.at(corner.x, corner.y)))
        .map(corners -> Canvas.trace(corners.toList()))
        .toList();
  }

  private static Stream<Geometry> parts(Geometry whole) {
    return IntStream.range(0, whole.getNumGeometries()).mapToObj(whole::getGeometryN);
  }
}
