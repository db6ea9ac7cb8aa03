package stakeout.designs;

import stakeout.core.Site;

/**
 * A substitute for a new site.
 *
 * @param loss how much higher the criterion is with it in that site's place. It is negative where
 *     the search missed a slightly better design
 */
public record Spare(Site site, double loss) {}
