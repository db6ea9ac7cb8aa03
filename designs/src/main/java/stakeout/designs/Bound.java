package stakeout.designs;

/**
 * A proof that no design of some set has a lower value.
 *
 * @param value the lower bound
 * @param covers the set of designs, in words
 * @param method what the proof rests on, in words
 */
public record Bound(double value, String covers, String method) {}
