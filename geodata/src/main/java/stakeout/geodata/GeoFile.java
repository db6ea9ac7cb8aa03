package stakeout.geodata;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipException;
import stakeout.core.InputException;
import stakeout.geodata.internal.DetectedFile;
import stakeout.geodata.internal.shared.raster.GridTable;
import stakeout.geodata.internal.shared.table.RowFilter;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.geodata.internal.shared.text.DataFile;
import stakeout.geodata.internal.shared.text.FileReading;
import stakeout.geodata.internal.shared.text.Limits;
import stakeout.geodata.internal.shared.text.TextFile;

/**
 * A data file, with what its user knows about it. The format is told by the content, and nothing is
 * read, nor a format's library loaded, until it is asked for. A fault in the file is an {@link
 * stakeout.core.InputException}.
 *
 * <pre>{@code
 * GeoTable wells = GeoFile.of(Path.of("wells.xlsx")).with("sheet", "2024").table();
 * double[] levels = wells.numbers("level");
 * }</pre>
 */
public final class GeoFile {
  private final Path path;
  private final TableOptions options;

  private GeoFile(Path path, TableOptions options) {
    this.path = path;
    this.options = options;
  }

  /** Returns a file of which everything is to be detected. */
  public static GeoFile of(Path path) {
    return new GeoFile(path, TableOptions.DEFAULT);
  }

  /** Returns this file with an option, named and written as its flag is, without the dashes. */
  public GeoFile with(String option, String value) {
    return new GeoFile(path, options.with(option, value));
  }

  /** Returns this file with several options, each with one or more values. */
  public GeoFile with(Map<String, List<String>> values) {
    GeoFile file = this;
    for (Map.Entry<String, List<String>> option : values.entrySet()) {
      for (String value : option.getValue()) {
        file = file.with(option.getKey(), value);
      }
    }
    return file;
  }

  /** Reads the rows of a table, the points of a layer, or the cells of a raster. */
  public GeoTable table() {
    return rows();
  }

  private Table rows() {
    Table all = guarded(() -> DetectedFile.of(path, ShapeKind.POINTS, options).table(options));
    return RowFilter.apply(options.where(), all);
  }

  /**
   * Reads a layer, a table's column of WKT, or the outline of a raster's cells with data. A table
   * without shapes gives nothing.
   */
  public Optional<GeoLayer> shapes(ShapeKind kind) {
    return guarded(() -> DetectedFile.of(path, kind, options).shapes(kind, options))
        .map(layer -> RowFilter.apply(options.where(), layer));
  }

  /**
   * Opens a raster, or a table or points on a regular grid.
   *
   * @param column the column to take from a table that has several
   */
  public GeoRaster raster(String column) {
    DetectedFile found = guarded(() -> DetectedFile.of(path, ShapeKind.ANY, options));
    return guarded(() -> found.isRaster() ? found.raster() : GridTable.open(rows(), column));
  }

  /** Tells whether this is a GeoTIFF or an ASCII grid. */
  public boolean isRaster() {
    return guarded(() -> DetectedFile.of(path, ShapeKind.ANY, options)).isRaster();
  }

  /** Returns the files beside this one that are read with it, such as a shapefile's attributes. */
  public List<Path> companions() {
    DataFile named = DataFile.of(path);
    List<String> extensions =
        named.extension().matches("shp|shx|dbf")
            ? List.of("shp", "dbf", "prj")
            : named.extension().matches("csv|asc|tiff?") ? List.of("prj", "tfw") : List.of();
    return extensions.stream()
        .flatMap(extension -> guarded(() -> named.beside(extension)).stream())
        .map(DataFile::path)
        .toList();
  }

  private <T> T guarded(FileReading<T> reading) {
    try {
      return reading.read();
    } catch (ZipException | EOFException e) {
      throw new InputException(
          path + " is damaged or cut off, or has a password; download or save it again", e);
    } catch (IOException e) {
      throw TextFile.unreadable(path, e);
    } catch (OutOfMemoryError e) {
      throw Limits.outOfMemory(path, e);
    }
  }
}
