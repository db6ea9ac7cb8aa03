package stakeout.study.internal.result;

import stakeout.report.internal.shared.table.Sheet;

/** A table of the report, with the name of its files and its heading. */
public record Listing(String file, String heading, Sheet sheet) {}
