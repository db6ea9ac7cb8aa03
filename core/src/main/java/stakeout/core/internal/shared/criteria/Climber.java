package stakeout.core.internal.shared.criteria;

import java.util.ArrayList;
import java.util.List;
import stakeout.core.Domain;
import stakeout.core.Site;

/**
 * A compass search for one local maximum. It needs no gradient, so it suits every error measure.
 */
final class Climber {
  private static final int MAX_ROUNDS = 300;

  private final double firstStep;
  private Site site;
  private double value;
  private double step;

  /** How much higher the summit may still be. */
  private double headroom = Double.POSITIVE_INFINITY;

  /** Starts at a site, with a step that is a share of the domain's extent. */
  Climber(Site site, double value, double step) {
    this.site = site;
    this.value = value;
    this.step = step;
    this.firstStep = step;
  }

  /** Advances all the climbers together, so that each round is one call for the errors. */
  static List<Supremum.Peak> climb(
      SiteErrors errors, Domain domain, List<Climber> climbers, double margin, double precision) {
    int directions = 2 * domain.dimension();
    List<Climber> active = climbers;
    for (int round = 0; round < MAX_ROUNDS && !active.isEmpty(); round++) {
      List<Site> probes = new ArrayList<>();
      for (Climber climber : active) {
        for (int direction = 0; direction < directions; direction++) {
          probes.add(climber.probe(domain, direction));
        }
      }
      double[] values = errors.at(probes);
      for (int c = 0; c < active.size(); c++) {
        active.get(c).advance(probes, values, c * directions, directions);
      }
      double worthwhile =
          (1 - margin)
              * climbers.stream().mapToDouble(climber -> climber.value).max().orElseThrow();
      active =
          active.stream()
              .filter(
                  c ->
                      c.step > precision * c.firstStep
                          && c.headroom > 1e-13 * c.value
                          && c.value + c.headroom >= worthwhile)
              .toList();
    }
    return climbers.stream()
        .map(climber -> new Supremum.Peak(climber.site, climber.value))
        .toList();
  }

  private Site probe(Domain domain, int direction) {
    int axis = direction / 2;
    double[] coordinates = site.coordinates();
    coordinates[axis] +=
        (direction % 2 == 0 ? step : -step) * (domain.upper(axis) - domain.lower(axis));
    return Site.at(domain.nearest(coordinates));
  }

  private void advance(List<Site> probes, double[] values, int first, int count) {
    int best = first;
    double spread = 0;
    for (int k = first; k < first + count; k++) {
      best = values[k] > values[best] ? k : best;
      spread += Math.abs(value - values[k]);
    }
    if (values[best] > value * (1 + 1e-14)) {
      site = probes.get(best);
      value = values[best];
    } else {
      headroom = 4 * spread;
      step /= 3;
    }
  }
}
