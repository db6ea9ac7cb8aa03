package stakeout.study.internal.sample;

import stakeout.core.Site;

/**
 * A place that a sample may hold.
 *
 * @param row among listed targets, counted from 0; otherwise −1
 * @param weight what its chance follows
 */
public record Place(Site site, int row, double weight) {}
