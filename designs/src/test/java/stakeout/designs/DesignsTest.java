package stakeout.designs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Site;

class DesignsTest {
  private static final Domain BOX = Domain.box(new double[] {2, 4}, new double[] {-1, 1});

  private interface Generator {
    Design of(Domain domain, int size, long seed);
  }

  private static final List<Generator> GENERATORS =
      List.of(
          Designs::latinHypercube,
          Designs::sobol,
          Designs::random,
          Designs::coverage,
          Designs::maximin);

  private static double distance(Site a, Site b) {
    return Math.hypot(a.coordinate(0) - b.coordinate(0), a.coordinate(1) - b.coordinate(1));
  }

  private static double leastDistance(Design design) {
    List<Site> sites = design.sites();
    return sites.stream()
        .flatMapToDouble(
            a -> sites.stream().filter(b -> !a.equals(b)).mapToDouble(b -> distance(a, b)))
        .min()
        .orElseThrow();
  }

  @Test
  void gridsIncludeTheEndsAndGapsStartAtTheLeft() {
    assertThat(Designs.equispaced(BOX, 3, 2).sites())
        .containsExactlyInAnyOrder(
            Site.at(2, -1),
            Site.at(2, 1),
            Site.at(3, -1),
            Site.at(3, 1),
            Site.at(4, -1),
            Site.at(4, 1));
    assertThat(Designs.fromGaps(Domain.interval(2, 3), 0.25, 0.75).sites())
        .containsExactly(Site.at(2), Site.at(2.25), Site.at(3));
  }

  @Property(seed = "1", tries = 15)
  void generatorsGiveDistinctSitesInTheDomainAndRepeat(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 25) int size, @ForAll boolean scattered) {
    Domain domain = scattered ? Domain.points(Designs.random(BOX, 60, seed).sites()) : BOX;
    for (Generator generator : GENERATORS) {
      List<Site> sites = generator.of(domain, size, seed).sites();
      assertThat(sites).hasSize(size).doesNotHaveDuplicates().allMatch(domain::contains);
      assertThat(generator.of(domain, size, seed).sites()).isEqualTo(sites);
    }
  }

  @Property(seed = "2", tries = 20)
  void aLatinHypercubeHasOneSiteInEachSlice(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int size) {
    for (int axis : new int[] {0, 1}) {
      assertThat(
              Designs.latinHypercube(BOX, size, seed).sites().stream()
                  .map(site -> (int) ((site.coordinate(axis) - BOX.lower(axis)) / 2 * size)))
          .containsExactlyInAnyOrderElementsOf(IntStream.range(0, size).boxed().toList());
    }
  }

  @Test
  void fourSitesOnASquareComeCloseToTheKnownOptima() {
    assertThat(leastDistance(Designs.maximin(BOX, 4, 1))).isBetween(1.9, 2.0 + 1e-12);
    assertThat(Designs.coverage(BOX, 4, 1).sites())
        .allSatisfy(
            site ->
                assertThat(distance(site, Site.at(3, 0))).isCloseTo(Math.sqrt(0.5), within(0.03)));
  }
}
