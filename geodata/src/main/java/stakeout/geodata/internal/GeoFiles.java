package stakeout.geodata.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import stakeout.geodata.internal.table.PointTable;
import stakeout.geodata.internal.table.RowFilter;
import stakeout.geodata.internal.table.Table;
import stakeout.geodata.internal.table.TableOptions;
import stakeout.geodata.internal.table.TextTable;
import stakeout.geodata.internal.table.WorkbookTable;
import stakeout.geodata.internal.text.Limits;
import stakeout.geodata.internal.text.TextFile;
import stakeout.geodata.internal.vector.GeoJsonParser;
import stakeout.geodata.internal.vector.VectorLayer;

/** The one way to read a data file. The format is told by the content, not by the file's name. */
public final class GeoFiles {
  private interface Reading<T> {
    T read() throws IOException;
  }

  private GeoFiles() {}

  /** Reads a table, detecting everything. */
  public static Table table(Path file) {
    return table(file, TableOptions.DEFAULT);
  }

  /** Reads CSV, TSV, aligned text, GSLIB, USGS RDB, xlsx or GeoJSON points. */
  public static Table table(Path file, TableOptions options) {
    return RowFilter.apply(options.where(), whole(file, options));
  }

  private static Table whole(Path file, TableOptions options) {
    return guarded(
        file,
        () -> {
          if (isZip(file)) {
            return WorkbookTable.read(file, options);
          }
          TextFile text = TextFile.of(file, options.encoding());
          return text.isJson()
              ? PointTable.read(GeoJsonParser.parse(text), options)
              : TextTable.read(text, options);
        });
  }

  /** Reads points, lines and polygons. */
  public static VectorLayer layer(Path file) {
    return guarded(file, () -> GeoJsonParser.parse(TextFile.of(file, null)));
  }

  /** Whether a file holds shapes, for callers that take either those or a table. */
  public static boolean isVector(Path file) {
    return guarded(file, () -> !isZip(file) && TextFile.of(file, null).isJson());
  }

  private static boolean isZip(Path file) throws IOException {
    return new String(TextFile.head(file), StandardCharsets.ISO_8859_1).startsWith("PK\3\4");
  }

  private static <T> T guarded(Path file, Reading<T> reading) {
    try {
      return reading.read();
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    } catch (OutOfMemoryError e) {
      throw Limits.outOfMemory(file, e);
    }
  }
}
