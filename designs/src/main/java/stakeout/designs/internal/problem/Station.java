package stakeout.designs.internal.problem;

import java.util.List;
import java.util.function.Function;
import stakeout.core.Observation;
import stakeout.core.Site;

/** A site that the search may move, and what would be observed wherever it stood. */
public record Station(Site site, Function<Site, List<Observation>> protocol) {
  public Station movedTo(Site other) {
    return new Station(other, protocol);
  }

  public List<Observation> observations() {
    return protocol.apply(site);
  }

  /** Returns the value of the first variable that is observed here. */
  public Observation mainValue() {
    return Observation.at(site).ofVariable(observations().get(0).variable());
  }
}
