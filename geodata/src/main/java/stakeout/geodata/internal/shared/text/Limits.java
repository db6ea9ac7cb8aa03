package stakeout.geodata.internal.shared.text;

import java.nio.file.Path;
import java.util.Locale;
import stakeout.core.InputException;

/** The sizes past which a data file is refused. */
public final class Limits {
  public static final long FILE_BYTES = 512L << 20;
  public static final int ROWS = 10_000_000;
  public static final int COLUMNS = 2_000;
  public static final long CELLS = 100_000_000;
  public static final int LINE_LENGTH = 4 << 20;
  public static final int NESTING = 64;
  public static final int ARCHIVE_PARTS = 10_000;
  public static final long ARCHIVE_BYTES = 1L << 30;

  /** How many times its own size an archive or workbook may unpack to; real ones reach about 20. */
  public static final int ARCHIVE_RATIO = 200;

  /** The cells of a raster along one side. */
  public static final int RASTER_SIDE = 2_000_000;

  /** The cells of a raster that are held at once; a larger window is thinned. */
  public static final int WINDOW_CELLS = 4_000_000;

  /** The cells of a raster that become targets, or make a region's outline. */
  public static final int TARGET_CELLS = 250_000;

  /** The cells of a raster from which a probability sample is drawn, which is never thinned. */
  public static final int FRAME_CELLS = 25_000_000;

  /** One tile or strip of a GeoTIFF, or one shape of a GeoPackage, once it is unpacked. */
  public static final int BLOCK_BYTES = 256 << 20;

  private Limits() {}

  /** The error for a file within the limits that the heap cannot hold. */
  public static InputException outOfMemory(Path file, OutOfMemoryError cause) {
    return new InputException(
        file
            + " does not fit in Java's memory; keep only the part that is needed, or raise the heap"
            + " with -Xmx",
        cause);
  }

  /** The error for a limit that is passed. */
  public static InputException exceeded(String where, long limit, String what) {
    return new InputException(
        String.format(
            Locale.ROOT,
            "%s: more than the limit of %,d %s; keep only the part that is needed",
            where,
            limit,
            what));
  }

  /** Refuses a count that is past its limit. */
  public static void check(Object where, long count, long limit, String what) {
    if (count > limit) {
      throw exceeded(where.toString(), limit, what);
    }
  }
}
