package stakeout.core.internal.shared;

import java.util.List;
import stakeout.core.Observation;
import stakeout.core.Site;

/** The primary variable's share of some observations. */
public final class Primary {
  private Primary() {}

  /** Returns its distinct sites, in order of first use. They are what a design's size counts. */
  public static List<Site> sites(List<Observation> observations) {
    return observations.stream()
        .filter(o -> o.variable() == 0)
        .map(Observation::site)
        .distinct()
        .toList();
  }
}
