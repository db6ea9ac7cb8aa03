package stakeout.geodata;

/** What a caller wants of a file, which settles the choice among its layers. */
public enum ShapeKind {
  POINTS,
  LINES,
  POLYGONS,
  ANY
}
