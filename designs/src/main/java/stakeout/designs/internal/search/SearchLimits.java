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
 * @param hurriedNodes the size of a coarse rule if time is too short for the usual one, or else 0
 */
public record SearchLimits(
    SiteRules rules,
    List<Observation> closable,
    int closing,
    boolean replicates,
    boolean whole,
    int hurriedNodes) {
  SearchLimits closingNone() {
    return new SearchLimits(rules, List.of(), 0, replicates, whole, hurriedNodes);
  }

  SearchLimits under(SiteRules others) {
    return new SearchLimits(others, closable, closing, replicates, whole, hurriedNodes);
  }

  SearchLimits withReplicates() {
    return new SearchLimits(rules, closable, closing, true, whole, hurriedNodes);
  }
}
