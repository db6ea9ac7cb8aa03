package stakeout.study.internal;

/**
 * A likely fault in the data. The message names the place in the file and the remedy.
 *
 * @param station empty, and the line 0, if it concerns the whole file
 */
public record Finding(Kind kind, String station, int line, String message) {
  /** What was found. */
  public enum Kind {
    STRAY,
    GROSS,
    REPEATS,
    MIXED,
    REGION,
    PROJECTION
  }

  public static Finding ofFile(Kind kind, String message) {
    return new Finding(kind, "", 0, message);
  }
}
