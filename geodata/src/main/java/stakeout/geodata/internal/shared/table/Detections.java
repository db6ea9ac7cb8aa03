package stakeout.geodata.internal.shared.table;

/**
 * A column of measurements, some of which may be known only to lie below a limit.
 *
 * @param values one for each row: the number, a non-detect's limit, or NaN where it is missing
 * @param below whether each row is a non-detect
 */
public record Detections(double[] values, boolean[] below) {}
