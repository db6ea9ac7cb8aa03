package stakeout.geodata.internal.text;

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
  public static final int JSON_DEPTH = 64;
  public static final int WORKBOOK_PARTS = 10_000;
  public static final long WORKBOOK_BYTES = 1L << 30;

  /** How many times its own size a workbook may unpack to; real ones reach about 20. */
  public static final int WORKBOOK_RATIO = 200;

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
}
