package stakeout.designs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import stakeout.core.CoordinateSystem;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.kernels.Kernels;

/** Outings, against every order that there is and against roads whose lengths are known. */
class TravelTest {

  private static final Site BASE = Site.at(0.1, 0.2);
  private static final Travel STRAIGHT = Travel.from(BASE, CoordinateSystem.PLANAR, 1);

  private static double distance(Site a, Site b) {
    return CoordinateSystem.PLANAR.distance(a.coordinates(), b.coordinates());
  }

  private static double length(List<Site> path) {
    return IntStream.range(1, path.size())
        .mapToDouble(k -> distance(path.get(k - 1), path.get(k)))
        .sum();
  }

  private static double cost(List<Outing> outings) {
    return outings.stream().mapToDouble(Outing::cost).sum();
  }

  /** Tries every order, and every way to end a day, that might cost less than a bound. */
  private record EveryOrder(List<Site> sites, double visit, double day) {

    double least(Site at, int left, double today, double earlier, double bound) {
      double home = today + distance(at, BASE);
      if (home > day || earlier + home + visit * Integer.bitCount(left) >= bound) {
        return bound;
      }
      if (left == 0) {
        return earlier + home;
      }
      double least =
          today > 0 && Double.isFinite(day) ? least(BASE, left, 0, earlier + home, bound) : bound;
      for (int next = 0; next < sites.size(); next++) {
        if ((left & (1 << next)) != 0) {
          least =
              least(
                  sites.get(next),
                  left ^ (1 << next),
                  today + visit + distance(at, sites.get(next)),
                  earlier,
                  least);
        }
      }
      return least;
    }

    double least() {
      return least(BASE, (1 << sites.size()) - 1, 0, 0, Double.POSITIVE_INFINITY);
    }
  }

  @Property(seed = "1", tries = 25)
  void upToTwelveStopsTheTourIsTheShortest(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int count) {
    List<Site> sites = Designs.random(Problems.SQUARE, count, seed).sites();
    List<Outing> outings = STRAIGHT.through(sites, site -> 0);
    assertThat(outings).hasSize(1);
    assertThat(length(outings.get(0).path()))
        .isCloseTo(new EveryOrder(sites, 0, Double.POSITIVE_INFINITY).least(), within(1e-9));
  }

  @Property(seed = "2", tries = 25)
  void soAreSeveralDays(@ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int count) {
    List<Site> sites = Designs.random(Problems.SQUARE, count, seed).sites();
    assertThat(cost(STRAIGHT.day(2.8).through(sites, site -> 0.3)))
        .isCloseTo(new EveryOrder(sites, 0.3, 2.8).least(), within(1e-9));
  }

  @Test
  void aLongTourOfALatticeIsNearItsKnownBest() {
    List<Site> sites = new ArrayList<>(Designs.equispaced(Problems.SQUARE, 14).sites());
    Collections.shuffle(sites, new Random(1));
    assertThat(
            cost(Travel.from(Site.at(0, 0), CoordinateSystem.PLANAR, 13).through(sites, site -> 0)))
        .isBetween(196 - 1e-9, 196 * 1.03);
  }

  /** Short roads at random, which cross here and there and so lie in several parts. */
  private static Geometry scatteredRoads(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    GeometryFactory factory = new GeometryFactory();
    List<Geometry> roads = new ArrayList<>();
    for (int k = 0; k < 20; k++) {
      double x = random.nextDouble();
      double y = random.nextDouble();
      roads.add(
          factory.createLineString(
              Stream.generate(
                      () ->
                          new Coordinate(
                              x + random.nextDouble(-0.2, 0.2), y + random.nextDouble(-0.2, 0.2)))
                  .limit(3)
                  .toArray(Coordinate[]::new)));
    }
    return factory.buildGeometry(roads);
  }

  private static void assertSound(
      List<Outing> outings, List<Site> sites, double visit, double walk, double day) {
    assertThat(outings.stream().flatMap(outing -> outing.stops().stream()).sorted())
        .isEqualTo(IntStream.range(0, sites.size()).boxed().toList());
    for (Outing outing : outings) {
      assertThat(outing.path())
          .startsWith(BASE)
          .endsWith(BASE)
          .containsSubsequence(outing.stops().stream().map(sites::get).toList());
      assertThat(outing.length()).isCloseTo(length(outing.path()), within(1e-9));
      assertThat(outing.cost())
          .isCloseTo(
              visit * outing.stops().size() + outing.length() + (walk - 1) * outing.walked(),
              within(1e-9))
          .isLessThanOrEqualTo(day + 1e-9);
    }
  }

  @Property(seed = "3", tries = 12)
  void anOutingCostsWhatItsPathDoes(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int count) {
    List<Site> sites = Designs.random(Problems.SQUARE, count, seed).sites();
    assertSound(
        STRAIGHT.along(scatteredRoads(seed), 3).day(9).through(sites, site -> 0.4),
        sites,
        0.4,
        3,
        9);
  }

  @Test
  void theWayFollowsTheRoadsAndIsWalkedBetweenTheirParts() throws ParseException {
    // A bend, a road that crosses it at no corner, and a part 2 beyond the side of that.
    Geometry roads =
        new WKTReader().read("MULTILINESTRING((0 0, 10 0, 10 10), (8 6, 20 6), (15 8, 15 30))");
    Travel travel = Travel.from(Site.at(3, -1), CoordinateSystem.PLANAR, 2).along(roads, 5);
    Outing outing = travel.through(List.of(Site.at(16, 20)), site -> 7).get(0);
    assertThat(outing.walked()).isCloseTo(2 * (1 + 2 + 1), within(1e-9));
    assertThat(outing.length()).isCloseTo(2 * (7 + 6 + 5 + 12) + 8, within(1e-9));
    assertThat(outing.cost()).isCloseTo(7 + 2 * (60 + 5 * 8), within(1e-9));
    assertThatThrownBy(() -> travel.day(200).through(List.of(Site.at(16, 20)), site -> 7))
        .hasMessageContainingAll("day is 200", "site 1", "207");
  }

  private static final Design STATIONS = Designs.sobol(Problems.SQUARE, 3, 99);
  private static final Model MODEL = Model.of(Kernels.exponential(3));
  private static final Domain PLOT = Domain.points(Designs.equispaced(Problems.SQUARE, 9).sites());

  @Property(seed = "4", tries = 12)
  void aBudgetBuysTheBestSitesThatItsRouteCanReach(@ForAll long seed, @ForAll boolean days) {
    Design candidates = Designs.random(Problems.SQUARE, 9, seed);
    Criterion criterion = Criteria.imspe(PLOT);
    Travel travel = days ? STRAIGHT.day(2.2) : STRAIGHT;
    double day = days ? 2.2 : Double.POSITIVE_INFINITY;
    Optimum found =
        Search.of(MODEL, criterion, Solvers.dense())
            .keep(STATIONS)
            .candidates(candidates)
            .budget(3.6, Costs.site(0.3).withTravel(travel))
            .run();
    double least =
        IntStream.rangeClosed(1, 9)
            .boxed()
            .flatMap(size -> Choices.subsets(candidates, size))
            .filter(
                added ->
                    new EveryOrder(added.sites(), 0.3, day)
                            .least(BASE, (1 << added.sites().size()) - 1, 0, 0, 3.6)
                        < 3.6)
            .mapToDouble(
                added -> criterion.score(MODEL, STATIONS.plus(added), Solvers.dense()).value())
            .min()
            .orElseThrow();
    assertThat(found.score().value()).isBetween(least * (1 - 1e-9), least * 1.01);
    assertSound(found.routes(), found.added().stream().map(Step::site).toList(), 0.3, 1, day);
  }

  @Property(seed = "5", tries = 6)
  void aFirstDesignKeepsTheBudgetOnRoadsUnderAnyCriterion(
      @ForAll long seed, @ForAll boolean maximum) {
    Design candidates = Designs.random(Problems.SQUARE, 60, seed);
    Optimum found =
        Search.of(MODEL, maximum ? Criteria.smspe(PLOT) : Criteria.imspe(PLOT), Solvers.dense())
            .candidates(candidates)
            .budget(14, Costs.site(0.4).withTravel(STRAIGHT.along(scatteredRoads(seed), 3).day(7)))
            .run();
    assertSound(found.routes(), found.added().stream().map(Step::site).toList(), 0.4, 3, 7);
    assertThat(found.cost().orElseThrow())
        .isCloseTo(cost(found.routes()), within(1e-9))
        .isBetween(10.0, 14 + 1e-9);
  }
}
