package stakeout.core.internal.shared.criteria;

/** A computed value with an estimate of its absolute error. */
public record Estimate(double value, double error) {}
