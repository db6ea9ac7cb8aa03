package stakeout.core.internal.shared.criteria;

import java.util.List;
import stakeout.core.ErrorSurface;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.LazyList;

/** The primary variable's error as a function of the place. */
@FunctionalInterface
public interface SiteErrors {
  double[] at(List<Site> sites);

  static SiteErrors of(ErrorSurface surface) {
    return sites -> surface.errors(values(sites));
  }

  /** Returns the primary variable's values at the sites, as a view. */
  static List<Observation> values(List<Site> sites) {
    return values(sites, 0);
  }

  static List<Observation> values(List<Site> sites, int variable) {
    return new LazyList<>(
        sites.size(),
        index ->
            variable == 0
                ? Observation.at(sites.get(index))
                : Observation.at(sites.get(index)).ofVariable(variable));
  }
}
