package stakeout.report.internal.web;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import stakeout.report.internal.figure.MapFigure;
import stakeout.report.internal.figure.MapLayer;
import stakeout.report.internal.shared.exhibit.Geography;
import stakeout.report.internal.svg.Basemap;
import stakeout.report.internal.svg.ColourScale;
import stakeout.report.internal.svg.Marks;
import stakeout.report.internal.svg.Markup;
import stakeout.report.internal.svg.Range;
import stakeout.report.internal.svg.RouteLines;
import stakeout.report.internal.svg.Shading;
import stakeout.report.internal.svg.Trace;

/** The maps of one ground, for the page's script. */
final class MapData {
  /** A line keeps about this many steps across the map, which bounds the page's size. */
  private static final int DETAIL = 4000;

  private static final int KEY_WIDTH = 300;
  private static final int MOST_CLICKABLE = 20_000;
  private static final Map<String, Double> METRES = Map.of("m", 1.0, "km", 1000.0, "ft", 0.3048);

  record Grid(String kind, List<Double> x, List<Double> y, int columns) {}

  record Dots(String kind, byte[] places) {}

  record Reaches(String kind, List<byte[]> pieces) {}

  record Sites(String legend, String colour, byte[] places, List<String> names) {}

  record Layer(
      int geometry,
      String title,
      String unit,
      byte[] values,
      List<Double> range,
      List<String> colours,
      List<List<Object>> ticks,
      List<Sites> sites,
      List<byte[]> transects) {}

  private final List<MapFigure> figures;
  private final Geography geography;
  private final Basemap base;
  private final Range x;
  private final Range y;

  MapData(List<MapFigure> figures) {
    this.figures = figures;
    this.geography = figures.get(0).geography();
    this.base =
        figures.stream()
            .map(MapFigure::basemap)
            .reduce((first, other) -> first.including(other.x(), other.y()))
            .orElseThrow();
    this.x = base.x().drawable();
    this.y = base.y().drawable();
  }

  boolean hasZones() {
    return !base.borders().isEmpty() || !base.zones().isEmpty();
  }

  RouteLines routes() {
    return base.routes();
  }

  boolean hasExcluded() {
    return !base.excluded().isEmpty();
  }

  /**
   * Returns the fields. With {@code ownSites}, each layer brings the sites of its still picture.
   */
  ImmutableMap<String, Object> fields(boolean ownSites) {
    List<Record> geometries = new ArrayList<>();
    List<Layer> layers = new ArrayList<>();
    for (MapFigure figure : figures) {
      // The layers of a figure lie at the same places, which are written once.
      geometries.add(geometry(figure.shading(new double[figure.canvas().probes().size()])));
      figure
          .layers()
          .forEach(layer -> layers.add(layer(figure, layer, geometries.size() - 1, ownSites)));
    }
    double squeeze =
        base.hasUnlikeAxes() && base.streams().isEmpty() ? 1.5 * base.aspect() : base.squeeze();
    double metres = squeeze == 1 ? METRES.getOrDefault(geography.unit(), 0.0) : 0;
    return ImmutableMap.<String, Object>builder()
        .put("x", ends(x, 0))
        .put("y", ends(y, 0))
        .put("geographic", base.isGeographic())
        .put("squeeze", squeeze)
        .put("metres", base.isGeographic() ? 1000 * Basemap.KILOMETRES_A_DEGREE : metres)
        .put("axes", geography.axes())
        .put("land", Land.around(base, geography).stream().map(this::paths).toList())
        .put("excluded", base.excluded().stream().map(this::paths).toList())
        .put("borders", paths(base.borders()))
        .put("zones", base.zones())
        .put("roads", paths(base.routes().roads()))
        .put("routes", paths(base.routes().outings()))
        .put("routeColours", RouteLines.COLOURS)
        .put("base", packed(base.routes().base().x(), base.routes().base().y(), false))
        .put("region", paths(base.region()))
        .put("streams", paths(base.streams()))
        .put("geometries", geometries)
        .put("layers", layers)
        .buildOrThrow();
  }

  private Record geometry(Shading shading) {
    if (shading instanceof Shading.Surface surface) {
      return grid("surface", surface.x(), surface.y(), surface.columns());
    }
    if (shading instanceof Shading.Cells cells) {
      return grid("cells", cells.x(), cells.y(), cells.columns());
    }
    return shading instanceof Shading.Dots dots
        ? new Dots("dots", packed(dots.x(), dots.y(), false))
        : new Reaches("reaches", paths(((Shading.Reaches) shading).pieces()));
  }

  private Grid grid(String kind, Range across, Range up, int columns) {
    return new Grid(kind, ends(across, x.low()), ends(up, y.low()), columns);
  }

  private Layer layer(MapFigure figure, MapLayer layer, int geometry, boolean ownSites) {
    ColourScale scale = layer.scale();
    List<List<Object>> ticks =
        scale.ticks(KEY_WIDTH).stream()
            .map(tick -> List.<Object>of(scale.range().share(tick.position()), tick.label()))
            .toList();
    List<Marks> marks = ownSites ? layer.marks(geography::place, MOST_CLICKABLE) : List.of();
    return new Layer(
        geometry,
        scale.title(),
        layer.unit(),
        Embedded.packed(figure.shading(layer.values()).values()),
        ends(scale.range(), 0),
        scale.swatches(),
        ticks,
        marks.stream().map(this::sites).toList(),
        paths(layer.transects()));
  }

  private Sites sites(Marks marks) {
    List<String> names = marks.names().stream().map(name -> Markup.shorten(name, 80)).toList();
    return new Sites(
        marks.legend(), marks.marker().colour(), packed(marks.x(), marks.y(), false), names);
  }

  private static List<Double> ends(Range range, double origin) {
    return List.of(range.low() - origin, range.high() - origin);
  }

  private List<byte[]> paths(List<Trace> lines) {
    return lines.stream().map(line -> packed(line.x(), line.y(), true)).toList();
  }

  /** Coordinates count from the map's corner, since a float has too few digits for UTM. */
  private byte[] packed(double[] xs, double[] ys, boolean thin) {
    DoubleStream.Builder kept = DoubleStream.builder();
    for (int i = 0, last = 0; i < xs.length; i++) {
      double step =
          Math.abs(xs[i] - xs[last]) / x.length() + Math.abs(ys[i] - ys[last]) / y.length();
      if (!thin || i == 0 || i == xs.length - 1 || step * DETAIL > 1) {
        kept.add(xs[i] - x.low()).add(ys[i] - y.low());
        last = i;
      }
    }
    return Embedded.packed(kept.build().toArray());
  }
}
