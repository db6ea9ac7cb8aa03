package stakeout.study.internal.report;

import java.util.List;

/** A section of a report: figures under a heading, and a remark. Any of them may be empty. */
public record Plate(String heading, List<Figure> figures, String remark) {}
