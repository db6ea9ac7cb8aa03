package stakeout.study.internal.ground;

import com.google.common.base.Suppliers;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.crs.Reprojection;
import stakeout.geodata.internal.shared.raster.CellFrame;
import stakeout.geodata.internal.shared.raster.CellGrid;
import stakeout.geodata.internal.shared.raster.RasterFile;
import stakeout.geodata.internal.shared.text.Limits;

/** A raster seen from a study's map. It holds the window that the study needs. */
final class MapRaster {
  /** A place this share of a cell off the data still has a value, since outlines are rounded. */
  private static final double MARGIN = 0.25;

  private static final int SIDE_STEPS = 20;

  private final RasterFile file;
  private final Optional<Crs> own;
  private final Reprojection toRaster;
  private final Reprojection toMap;
  private final boolean inDegrees;
  private final boolean mapInDegrees;
  private final Envelope extent;
  private final MapFrame frame;
  private final Supplier<CellGrid> needed;
  private final Supplier<CellGrid> elsewhere;

  /** Will read the window around an area. The raster's own system is empty if it is the map's. */
  MapRaster(RasterFile file, Optional<Crs> own, MapFrame frame, Envelope area) {
    this.file = file;
    this.own = own;
    this.toRaster =
        own.map(crs -> Reprojection.between(frame.crs().orElseThrow(), crs))
            .orElse(Reprojection.NONE);
    this.toMap =
        own.map(crs -> Reprojection.between(crs, frame.crs().orElseThrow()))
            .orElse(Reprojection.NONE);
    this.inDegrees = own.map(Crs::isGeographic).orElse(frame.isGlobe());
    this.mapInDegrees = frame.isGlobe();
    this.extent = file.frame().extent();
    this.frame = frame;
    this.needed = Suppliers.memoize(() -> read(area));
    this.elsewhere = Suppliers.memoize(() -> file.read(extent, Limits.WINDOW_CELLS));
    frame.run().warn(file.warnings());
    frame.run().warn(toRaster.warnings());
  }

  private CellGrid read(Envelope area) {
    CellGrid window = file.read(area.isNull() ? extent : inRaster(area), Limits.WINDOW_CELLS);
    if (file.isThinned(window)) {
      frame
          .run()
          .warn(
              String.format(
                  Locale.ROOT,
                  "%s has more than %,d cells over the study, so it was thinned to %,d by %,d",
                  file.source(),
                  Limits.WINDOW_CELLS,
                  window.frame().columns(),
                  window.frame().rows()));
    }
    return window;
  }

  /** Returns this raster with every cell over a small area, if its own window had to be thinned. */
  Optional<MapRaster> finerOver(Envelope area) {
    Envelope cells = inRaster(area);
    boolean fits =
        cells.getArea() / file.frame().cellWidth() / file.frame().cellHeight()
            < Limits.WINDOW_CELLS / 2.0;
    return fits && file.isThinned(needed.get())
        ? Optional.of(new MapRaster(file, own, frame, area))
        : Optional.empty();
  }

  RasterFile file() {
    return file;
  }

  Optional<Crs> own() {
    return own;
  }

  Reprojection toMap() {
    return toMap;
  }

  /** Returns a box of the raster's coordinates that holds an area of the map, with a margin. */
  Envelope inRaster(Envelope area) {
    Envelope covered = new Envelope();
    for (int i = 0; i <= SIDE_STEPS; i++) {
      for (int j = 0; j <= SIDE_STEPS; j++) {
        double[] place =
            moved(
                area.getMinX() + area.getWidth() * i / SIDE_STEPS,
                area.getMinY() + area.getHeight() * j / SIDE_STEPS);
        if (!Double.isNaN(place[0])) {
          covered.expandToInclude(place[0], place[1]);
        }
      }
    }
    covered.expandBy(covered.getWidth() / SIDE_STEPS, covered.getHeight() / SIDE_STEPS);
    return covered;
  }

  private double[] moved(double x, double y) {
    double[] place = toRaster.apply(x, y);
    if (inDegrees) {
      place[0] += 360 * Math.rint(((extent.getMinX() + extent.getMaxX()) / 2 - place[0]) / 360);
    }
    return place;
  }

  /** Returns the value at a place of the map; NaN where there is none. */
  double at(double[] onMap, boolean interpolated) {
    double[] place = moved(onMap[0], onMap[1]);
    double x = place[0];
    double y = place[1];
    CellGrid window = needed.get();
    CellGrid grid = !window.frame().holds(x, y) && extent.contains(x, y) ? elsewhere.get() : window;
    double value = interpolated ? grid.interpolated(x, y) : grid.cell(x, y);
    for (int corner = 0; corner < 4 && Double.isNaN(value); corner++) {
      value =
          grid.cell(
              x + (corner % 2 == 0 ? MARGIN : -MARGIN) * grid.frame().cellWidth(),
              y + (corner < 2 ? MARGIN : -MARGIN) * grid.frame().cellHeight());
    }
    return value;
  }

  /** Returns some bands' own cells at places of the map, with nothing thinned or kept. */
  double[][] cellsAt(int[] bands, Stream<double[]> onMap) {
    return file.at(bands, onMap.map(place -> moved(place[0], place[1])).toArray(double[][]::new));
  }

  /** Returns the window's grid, if it is one of the map's own system. */
  Optional<CellFrame> grid() {
    return Optional.of(needed.get().frame()).filter(any -> toRaster.equals(Reprojection.NONE));
  }

  /** Returns the window's cells with data, as polygons on the map. */
  Geometry footprint() {
    Geometry outline = GeometryFixer.fix(toMap.apply(needed.get().outline()));
    // On the globe a region may lie across the raster's first meridian.
    return !mapInDegrees || outline.isEmpty()
        ? outline
        : OverlayNGRobust.union(
            IntStream.of(-360, 0, 360)
                .mapToObj(
                    turn -> AffineTransformation.translationInstance(turn, 0).transform(outline))
                .toList());
  }
}
