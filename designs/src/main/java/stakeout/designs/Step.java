package stakeout.designs;

import stakeout.core.Site;

/**
 * One site added or closed.
 *
 * @param value the criterion after this step and all earlier ones; infinite while the sites are too
 *     few to estimate the trend, and NaN if a deadline left no time for it
 */
public record Step(Site site, double value) {}
