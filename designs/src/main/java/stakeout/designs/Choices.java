package stakeout.designs;

import com.google.common.math.BigIntegerMath;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.designs.internal.proof.Subsets;

/** Lazy streams of designs, for scripts that look at every one. */
public final class Choices {
  private Choices() {}

  /** Returns the number of ways to choose some of these many. */
  public static BigInteger count(int candidates, int size) {
    return BigIntegerMath.binomial(candidates, Checks.between("size", size, 0, candidates));
  }

  /** Returns every choice of this many of a design's sites, with all that it observes at them. */
  public static Stream<Design> subsets(Design candidates, int size) {
    List<Site> sites = candidates.sites();
    Map<Site, List<Observation>> observed =
        candidates.observations().stream().collect(Collectors.groupingBy(Observation::site));
    return Subsets.of(sites.size(), Checks.between("size", size, 1, sites.size()))
        .map(
            chosen ->
                Design.observing(
                        Arrays.stream(chosen)
                            .mapToObj(i -> observed.getOrDefault(sites.get(i), List.of()))
                            .flatMap(List::stream)
                            .toList())
                    .named("sites " + Arrays.toString(chosen)));
  }

  /**
   * Returns every way to give this many of a design's sites the gradient too.
   *
   * @param mixed whether they also get ∂²/∂x∂y and the other derivatives of order one in each axis
   */
  public static Stream<Design> derivativeAssignments(Design design, int count, boolean mixed) {
    List<Site> sites = design.sites();
    Derivatives wanted = new Derivatives(Derivatives.At.ALL, mixed);
    Domain extent = Domain.points(sites);
    return Subsets.of(sites.size(), Checks.between("count", count, 0, sites.size()))
        .map(
            chosen -> {
              Stream<Observation> added =
                  Arrays.stream(chosen)
                      .mapToObj(i -> wanted.observedAt(sites.get(i), extent))
                      .flatMap(List::stream);
              return Design.observing(Stream.concat(design.observations().stream(), added).toList())
                  .named("derivatives at " + Arrays.toString(chosen));
            });
  }
}
