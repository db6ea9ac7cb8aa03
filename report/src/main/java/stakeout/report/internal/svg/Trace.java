package stakeout.report.internal.svg;

/** A line through points, or a ring if it ends where it starts. */
public record Trace(double[] x, double[] y) {}
