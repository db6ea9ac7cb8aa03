package stakeout.core;

/** A weight on one observation. */
public record Atom(Observation observation, double weight) {}
