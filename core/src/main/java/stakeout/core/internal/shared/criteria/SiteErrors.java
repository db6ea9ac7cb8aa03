package stakeout.core.internal.shared.criteria;

import java.util.List;
import stakeout.core.Derivative;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.LazyList;

/** The primary variable's error as a function of the place. */
@FunctionalInterface
public interface SiteErrors {
  double[] at(List<Site> sites);

  /** Returns the primary variable's values at the sites, as a view. */
  static List<Observation> values(List<Site> sites) {
    return values(sites, 0);
  }

  static List<Observation> values(List<Site> sites, int variable) {
    return new LazyList<>(
        sites.size(), index -> new Observation(sites.get(index), variable, Derivative.NONE));
  }
}
