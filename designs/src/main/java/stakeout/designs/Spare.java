package stakeout.designs;

import stakeout.core.Site;

/**
 * A substitute for a new site.
 *
 * @param loss how much higher the criterion is with it in that site's place
 */
public record Spare(Site site, double loss) {}
