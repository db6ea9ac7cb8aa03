package stakeout.geodata.internal.shared.table;

/** What a pair of coordinates means. */
public enum Coordinates {
  /** Not said: decided from the columns' names. */
  AUTO,
  /** Longitude and latitude in degrees. */
  LONLAT,
  /** Distances on a plane, in any one unit. */
  PLANAR
}
