package stakeout.study.internal.problem;

import com.google.common.collect.Sets;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.Observation;
import stakeout.core.Site;

/**
 * A change that the user proposes: some new sites, or some closures.
 *
 * @param base the network that it changes, which for a new one may be empty
 */
public record Proposal(String name, List<Observation> base, List<Site> sites, boolean closes) {

  /** Returns the network with the change made. */
  public Design design() {
    return design(sites);
  }

  /** Returns it with other sites in the place of the proposed ones. */
  public Design design(List<Site> others) {
    Set<Site> changed = Sets.newIdentityHashSet();
    changed.addAll(others);
    Stream<Observation> all =
        closes
            ? base.stream().filter(station -> !changed.contains(station.site()))
            : Stream.concat(base.stream(), others.stream().map(Observation::at));
    return Design.observing(all.toList()).named(name);
  }
}
