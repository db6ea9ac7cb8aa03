package stakeout.report.internal.svg;

import java.util.List;

/** Values spread over a map. NaN is left blank. */
public sealed interface Shading {
  double[] values();

  /** Values at the nodes of a grid whose outer nodes lie on the ranges' ends; x varies fastest. */
  record Surface(Range x, Range y, int columns, double[] values) implements Shading {}

  /** Values that each fill one of the cells into which the ranges are cut; x varies fastest. */
  record Cells(Range x, Range y, int columns, double[] values) implements Shading {}

  /** Values at scattered points. */
  record Dots(double[] x, double[] y, double[] values) implements Shading {}

  /** One value for each short piece of a stream. */
  record Reaches(List<Trace> pieces, double[] values) implements Shading {}
}
