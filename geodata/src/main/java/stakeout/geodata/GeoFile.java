package stakeout.geodata;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import stakeout.geodata.internal.GeoFiles;
import stakeout.geodata.internal.shared.table.TableOptions;

/**
 * A data file, with what its user knows about it. The format is told by the content, and nothing is
 * read until it is asked for. A fault in the file is an {@link stakeout.core.InputException}.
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
    return GeoFiles.table(path, options);
  }

  /**
   * Reads a layer, a table's column of WKT, or the outline of a raster's cells with data. A table
   * without shapes gives nothing.
   */
  public Optional<GeoLayer> shapes(ShapeKind kind) {
    return GeoFiles.shapes(path, kind, options).map(GeoLayer.class::cast);
  }

  /**
   * Opens a raster, or a table or points on a regular grid.
   *
   * @param column the column to take from a table that has several
   */
  public GeoRaster raster(String column) {
    return GeoFiles.raster(path, column, options);
  }

  /** Returns the files beside this one that are read with it, such as a shapefile's attributes. */
  public List<Path> companions() {
    return GeoFiles.companions(path);
  }
}
