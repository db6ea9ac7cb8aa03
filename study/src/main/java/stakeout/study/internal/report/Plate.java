package stakeout.study.internal.report;

import java.util.List;
import stakeout.study.internal.output.Page;

/** A section of a report: figures under a heading, and a remark. Any of them may be empty. */
public record Plate(Page.Part part, String heading, List<Figure> figures, String remark) {}
