package stakeout.designs.internal.search;

import java.util.List;
import stakeout.core.Observation;
import stakeout.designs.internal.siting.SiteRules;

/**
 * What a search may do besides placing sites, and what it may not.
 *
 * @param closable today's stations that may close, one observation each
 * @param closing how many of them must
 * @param replicates whether a place may be chosen again
 * @param whole whether to condition on the whole network, however large
 */
public record Limits(
    SiteRules rules, List<Observation> closable, int closing, boolean replicates, boolean whole) {}
