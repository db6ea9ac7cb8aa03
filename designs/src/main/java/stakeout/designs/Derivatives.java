package stakeout.designs;

import java.util.List;
import java.util.stream.IntStream;
import stakeout.core.Derivative;
import stakeout.core.Domain;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;

/**
 * Which derivatives a design observes beside the values.
 *
 * @param at the sites that get the gradient
 * @param mixed whether they also get ∂²/∂x∂y and the other derivatives of order one in each axis
 */
public record Derivatives(At at, boolean mixed) {
  private static final int MAX_MIXED_DIMENSION = 10;

  /** A choice of sites, by their place in the domain's bounding box. */
  public enum At {
    /** Sites at an end of every axis. */
    CORNERS,
    /** Sites at an end of some axis. */
    BOUNDARY,
    /** Every site. */
    ALL
  }

  /** Returns the derivatives of the primary variable that are observed at a site. */
  public List<Observation> observedAt(Site site, Domain domain) {
    int dimension = site.dimension();
    long ends = IntStream.range(0, dimension).filter(axis -> isAtAnEnd(site, domain, axis)).count();
    if ((at == At.CORNERS && ends < dimension) || (at == At.BOUNDARY && ends == 0)) {
      return List.of();
    }
    if (!mixed) {
      return IntStream.range(0, dimension)
          .mapToObj(axis -> new Observation(site, 0, Derivative.along(axis)))
          .toList();
    }
    Checks.between("the dimension, with mixed derivatives,", dimension, 1, MAX_MIXED_DIMENSION);
    return IntStream.range(1, 1 << dimension)
        .mapToObj(
            bits ->
                Observation.at(site)
                    .differentiated(
                        IntStream.range(0, dimension).map(axis -> bits >> axis & 1).toArray()))
        .toList();
  }

  private static boolean isAtAnEnd(Site site, Domain domain, int axis) {
    double tolerance = 1e-9 * (domain.upper(axis) - domain.lower(axis));
    return Math.abs(site.coordinate(axis) - domain.lower(axis)) <= tolerance
        || Math.abs(site.coordinate(axis) - domain.upper(axis)) <= tolerance;
  }
}
