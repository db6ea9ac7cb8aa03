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
import stakeout.geodata.ShapeKind;
import stakeout.geodata.internal.shared.raster.CellGrid;
import stakeout.geodata.internal.shared.raster.GridTable;
import stakeout.geodata.internal.shared.raster.RasterFile;
import stakeout.geodata.internal.shared.table.PointTable;
import stakeout.geodata.internal.shared.table.RowFilter;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.geodata.internal.shared.table.WktColumn;
import stakeout.geodata.internal.shared.text.DataFile;
import stakeout.geodata.internal.shared.text.FileReading;
import stakeout.geodata.internal.shared.text.Limits;
import stakeout.geodata.internal.shared.text.TextFile;
import stakeout.geodata.internal.shared.vector.Feature;
import stakeout.geodata.internal.shared.vector.VectorLayer;

/**
 * The reading behind {@link stakeout.geodata.GeoFile}. A format's library is loaded only when a
 * file needs it.
 */
public final class GeoFiles {
  private GeoFiles() {}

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

  /** Reads the chosen features; empty for a table without shapes. */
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
