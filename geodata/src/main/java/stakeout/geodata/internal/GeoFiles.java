package stakeout.geodata.internal;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipException;
import stakeout.core.InputException;
import stakeout.geodata.internal.raster.CellGrid;
import stakeout.geodata.internal.raster.GridTable;
import stakeout.geodata.internal.raster.RasterFile;
import stakeout.geodata.internal.table.PointTable;
import stakeout.geodata.internal.table.RowFilter;
import stakeout.geodata.internal.table.Table;
import stakeout.geodata.internal.table.TableOptions;
import stakeout.geodata.internal.table.WktColumn;
import stakeout.geodata.internal.text.DataFile;
import stakeout.geodata.internal.text.FileReading;
import stakeout.geodata.internal.text.Limits;
import stakeout.geodata.internal.text.TextFile;
import stakeout.geodata.internal.vector.Feature;
import stakeout.geodata.internal.vector.ShapeKind;
import stakeout.geodata.internal.vector.VectorLayer;

/**
 * The one way to read a data file, as a table, as shapes or as a raster. The format is told by the
 * content, and a format's library is loaded only when a file needs it.
 */
public final class GeoFiles {
  private GeoFiles() {}

  /** Reads a table, detecting everything. */
  public static Table table(Path file) {
    return table(file, TableOptions.DEFAULT);
  }

  /** Reads the chosen rows of a table, the points of a layer, or the cells of a raster. */
  public static Table table(Path file, TableOptions options) {
    return RowFilter.apply(options.where(), unfiltered(file, options));
  }

  private static Table unfiltered(Path file, TableOptions options) {
    return guarded(
        file,
        () -> {
          DetectedFile found = DetectedFile.of(file, ShapeKind.POINTS, options);
          if (found.isRaster()) {
            RasterFile raster = found.raster();
            List<String> warnings = new ArrayList<>(raster.warnings());
            return PointTable.ofCells(
                raster.source(), whole(raster, warnings).cells(), raster.crs(), warnings, options);
          }
          return found.isTable()
              ? found.table(options)
              : PointTable.read(found.layer(ShapeKind.POINTS, options), options);
        });
  }

  /** Reads points, lines and polygons, detecting everything. */
  public static VectorLayer layer(Path file) {
    return layer(file, ShapeKind.ANY, TableOptions.DEFAULT);
  }

  /** Reads a layer, a table's column of WKT, or the outline of a raster's cells with data. */
  public static VectorLayer layer(Path file, ShapeKind kind, TableOptions options) {
    return shapes(file, kind, options)
        .orElseThrow(
            () ->
                new InputException(
                    file
                        + " is a table with no shapes; give GeoJSON, a shapefile, a GeoPackage,"
                        + " KML, GPX, or a column of WKT"));
  }

  /** As {@link #layer}, but empty for a table without shapes. */
  public static Optional<VectorLayer> shapes(Path file, ShapeKind kind, TableOptions options) {
    return allShapes(file, kind, options).map(layer -> RowFilter.apply(options.where(), layer));
  }

  private static Optional<VectorLayer> allShapes(Path file, ShapeKind kind, TableOptions options) {
    return guarded(
        file,
        () -> {
          DetectedFile found = DetectedFile.of(file, kind, options);
          if (found.isRaster()) {
            RasterFile raster = found.raster();
            List<String> warnings = new ArrayList<>(raster.warnings());
            Feature outline =
                new Feature(
                    raster.source(),
                    1,
                    0,
                    Optional.empty(),
                    whole(raster, warnings).outline(),
                    Map.of());
            return Optional.of(
                new VectorLayer(raster.source(), List.of(outline), raster.crs(), warnings));
          }
          return found.isTable()
              ? WktColumn.layer(found.table(options))
              : Optional.of(found.layer(kind, options));
        });
  }

  /**
   * Opens a raster, or a table or points on a regular grid.
   *
   * @param column the column to take from a table that has several
   */
  public static RasterFile raster(Path file, String column, TableOptions options) {
    return guarded(
        file,
        () -> {
          DetectedFile found = DetectedFile.of(file, ShapeKind.ANY, options);
          return found.isRaster() ? found.raster() : GridTable.open(table(file, options), column);
        });
  }

  /** The files beside one that are read with it, such as a shapefile's attributes. */
  public static List<Path> companions(Path file) {
    return guarded(
        file,
        () -> {
          DataFile named = DataFile.of(file);
          List<Path> found = new ArrayList<>();
          for (String extension :
              named.extension().matches("shp|shx|dbf")
                  ? List.of("shp", "dbf", "prj")
                  : named.extension().matches("csv|asc|tiff?")
                      ? List.of("prj", "tfw")
                      : List.<String>of()) {
            named.beside(extension).map(DataFile::path).ifPresent(found::add);
          }
          return found;
        });
  }

  private static CellGrid whole(RasterFile raster, List<String> warnings) {
    CellGrid grid = raster.read(raster.frame().extent(), Limits.TARGET_CELLS);
    if (Arrays.stream(grid.values()).allMatch(Double::isNaN)) {
      throw new InputException(raster.source() + " has no cell with data; check its no-data value");
    }
    if (raster.isThinned(grid)) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%s has more than %,d cells, so it was thinned to %,d by %,d; clip it to keep more"
                  + " detail",
              raster.source(),
              Limits.TARGET_CELLS,
              grid.frame().columns(),
              grid.frame().rows()));
    }
    return grid;
  }

  private static <T> T guarded(Path file, FileReading<T> reading) {
    try {
      return reading.read();
    } catch (ZipException | EOFException e) {
      throw new InputException(
          file + " is damaged or cut off, or has a password; download or save it again", e);
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    } catch (OutOfMemoryError e) {
      throw Limits.outOfMemory(file, e);
    }
  }
}
