package stakeout.geodata.internal;

import java.nio.file.Path;
import stakeout.core.InputException;
import stakeout.geodata.GeoFile;
import stakeout.geodata.ShapeKind;
import stakeout.geodata.internal.shared.raster.RasterFile;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.geodata.internal.shared.vector.VectorLayer;

/** Reads a test's file through the public entry point, as the types that lie behind it. */
public final class Read {
  private Read() {}

  public static Table table(Path file) {
    return table(file, TableOptions.DEFAULT);
  }

  public static Table table(Path file, TableOptions options) {
    return (Table) GeoFile.of(file).with(options.entries()).table();
  }

  public static VectorLayer layer(Path file) {
    return layer(file, ShapeKind.ANY, TableOptions.DEFAULT);
  }

  public static VectorLayer layer(Path file, ShapeKind kind, TableOptions options) {
    return (VectorLayer)
        GeoFile.of(file)
            .with(options.entries())
            .shapes(kind)
            .orElseThrow(() -> new InputException(file + " has no shapes"));
  }

  public static RasterFile raster(Path file, String column) {
    return (RasterFile) GeoFile.of(file).raster(column);
  }
}
