package stakeout.designs;

import java.util.List;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;

/**
 * The least number of sites in one zone. See {@link Search#quotas}.
 *
 * @param places some places in the zone, which free sites are offered. Only a zone so small that an
 *     even sample of the whole domain would miss it needs any.
 */
public record Quota(String zone, int least, List<Site> places) {
  /** Refuses a negative number. */
  public Quota {
    Checks.between("the quota of '" + zone + "'", least, 0, 1_000_000);
    places = List.copyOf(places);
  }

  /** Returns the quota of a zone that needs no places of its own. */
  public static Quota of(String zone, int least) {
    return new Quota(zone, least, List.of());
  }
}
