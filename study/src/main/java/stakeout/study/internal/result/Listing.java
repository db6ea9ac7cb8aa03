package stakeout.study.internal.result;

import stakeout.report.internal.shared.table.Sheet;

/**
 * A table of the report, with the name of its files and its heading.
 *
 * @param shown the same rows as people read them
 */
public record Listing(String file, String heading, Sheet sheet, Sheet shown) {
  public Listing(String file, String heading, Sheet sheet) {
    this(file, heading, sheet, sheet);
  }
}
