package stakeout.report.internal.shared.page;

import java.util.List;
import stakeout.report.internal.shared.web.Page;

/** A section of a report: figures under a heading, and a remark. Any of them may be empty. */
public record Plate(Page.Part part, String heading, List<Figure> figures, String remark) {}
