package stakeout.study.internal.table;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** The one way to read a table. The format is told by the content, not by the file's name. */
public final class Tables {
  private Tables() {}

  /** Reads a table, detecting everything. */
  public static Table read(Path file) {
    return read(file, TableOptions.DEFAULT);
  }

  /** Reads CSV, TSV, aligned text, GSLIB, USGS RDB, xlsx or GeoJSON points. */
  public static Table read(Path file, TableOptions options) {
    try {
      if (head(file).startsWith("PK\3\4")) {
        return WorkbookTable.read(file, options);
      }
      TextFile text = TextFile.of(file, options.encoding());
      Origin origin = new Origin(file.toString(), options);
      text.warnings().forEach(origin::warn);
      return text.isJson() ? PointTable.read(text, origin) : TextTable.read(text, origin);
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    } catch (OutOfMemoryError e) {
      throw Limits.outOfMemory(file, e);
    }
  }

  /** Whether a file holds JSON, for callers that take either a table or lines and polygons. */
  public static boolean isGeoJson(Path file) {
    try {
      return !head(file).startsWith("PK\3\4") && TextFile.of(file, null).isJson();
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  private static String head(Path file) throws IOException {
    return new String(TextFile.head(file), StandardCharsets.ISO_8859_1);
  }
}
