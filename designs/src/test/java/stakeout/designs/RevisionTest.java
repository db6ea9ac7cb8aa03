package stakeout.designs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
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
import stakeout.core.ErrorCriterion;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.kernels.Kernels;

/** Adding to a network, closing its stations, and the rules for new sites. */
class RevisionTest {
  private static final Model MODEL = Model.of(Kernels.exponential(4)).withNugget(0.1);
  private static final Design TARGETS = Designs.random(Problems.SQUARE, 60, 1);
  private static final ErrorCriterion MEAN = Criteria.imspe(Domain.points(TARGETS.sites()));
  private static final Design STATIONS = Designs.random(Problems.SQUARE, 12, 2);
  private static final Siting PLANE = Siting.on(CoordinateSystem.PLANAR);

  private static Search search(Model model, Criterion criterion) {
    return Search.of(model, criterion, Solvers.dense());
  }

  private static Geometry shape(String text) throws ParseException {
    return new WKTReader().read(text);
  }

  private static List<Site> sites(List<Step> steps) {
    return steps.stream().map(Step::site).toList();
  }

  private static double value(Model model, Criterion criterion, List<Site> sites) {
    return Problems.value(model, criterion, Design.of(sites));
  }

  @Property(seed = "1", tries = 4)
  void everyStepAndSpareHasTheValueOfTheDenseSolver(@ForAll long seed, @ForAll boolean maximum) {
    SplittableRandom random = new SplittableRandom(seed);
    Model model = Problems.model(false, random).withNugget(0.05);
    Criterion criterion =
        maximum
            ? Criteria.smspe(MEAN.domain())
            : MEAN.weighted(random.doubles(60).toArray()).interpolating();
    List<Site> today =
        Stream.concat(STATIONS.sites().stream(), TARGETS.sites().stream().limit(3)).toList();
    Optimum found =
        search(model, criterion)
            .keep(Design.of(today.subList(0, 4)))
            .close(Design.of(today.subList(4, 15)), 4)
            .candidates(Design.of(TARGETS.sites().subList(0, 14)))
            .add(3)
            .run();
    List<Site> design = new ArrayList<>(today);
    double slack = maximum ? 0.5 : 1e-2;
    assertThat(found.before().orElseThrow().value()).isEqualTo(value(model, criterion, design));
    for (Step step : found.added()) {
      design.add(step.site());
      assertThat(step.value()).isCloseTo(value(model, criterion, design), withinPercentage(slack));
    }
    for (Step step : found.closed()) {
      assertThat(design.remove(step.site())).isTrue();
      assertThat(step.value()).isCloseTo(value(model, criterion, design), withinPercentage(slack));
    }
    assertThat(design)
        .hasSize(14)
        .containsAll(today.subList(0, 4))
        .containsExactlyInAnyOrderElementsOf(found.design().sites());
    Site lost = found.added().get(1).site();
    Spare spare = found.spares(lost, 2).get(1);
    design.set(design.indexOf(lost), spare.site());
    assertThat(found.score().value() + spare.loss())
        .isCloseTo(
            Math.max(found.score().value(), value(model, criterion, design)),
            withinPercentage(slack));
  }

  @Test
  void newSitesKeepToTheirGroundAndTheirSpacing() throws ParseException {
    Geometry ground =
        shape(
            "GEOMETRYCOLLECTION (POLYGON ((0 0, 0.5 0, 0.5 1, 0 1, 0 0)), LINESTRING (0.5 0.5, 1"
                + " 0.9))");
    Geometry closed = shape("POLYGON ((0 0, 0.4 0, 0.4 0.5, 0 0.5, 0 0))");
    for (Criterion criterion : List.of(MEAN, Criteria.entropy(MEAN.domain()))) {
      Optimum found =
          search(MODEL, criterion)
              .keep(STATIONS)
              .add(5)
              .siting(PLANE.within(ground).excluding(closed).spacing(0.12))
              .run();
      assertThat(sites(found.added()))
          .hasSize(5)
          .allSatisfy(
              site -> {
                Geometry point =
                    new GeometryFactory()
                        .createPoint(new Coordinate(site.coordinate(0), site.coordinate(1)));
                assertThat(point.distance(ground)).isLessThan(1e-9);
                assertThat(point.distance(closed)).isPositive();
                assertThat(found.design().sites())
                    .allMatch(
                        other ->
                            other.equals(site)
                                || CoordinateSystem.PLANAR.distance(
                                        site.coordinates(), other.coordinates())
                                    >= 0.12);
              });
    }
  }

  @Test
  void onARiverARoadOffersItsBridges() throws ParseException {
    River river =
        River.through(
            List.of(Site.at(0, 0), Site.at(0.6, 0), Site.at(0.6, 0.4)), CoordinateSystem.PLANAR);
    Search search =
        search(MODEL, Criteria.imspe(river.domain()))
            .keep(Designs.points(0, 1))
            .siting(Siting.along(river).within(shape("LINESTRING (0.3 -1, 0.3 0.1, 2 0.1)")));
    assertThat(
            sites(search.add(2).run().added()).stream()
                .mapToDouble(site -> site.coordinate(0))
                .sorted()
                .toArray())
        .containsExactly(new double[] {0.3, 0.7}, within(1e-9));
    assertThatThrownBy(() -> search.add(3).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("room for only 2 of the 3");
  }

  @Test
  void aTightSpacingStillFindsTheCorners() {
    assertThat(
            search(MODEL, Criteria.imspe(Problems.SQUARE))
                .size(4)
                .siting(PLANE.spacing(0.95))
                .run()
                .added())
        .hasSize(4);
  }

  @Test
  void aSmoothKernelDoesNotKeepAPairForItsSlope() {
    Site lone = Site.at(0.02, 0.98);
    Site beside = Site.at(0.0203, 0.98);
    Design stations = STATIONS.plus(Design.of(List.of(lone, beside, Site.at(3, 3))));
    assertThat(
            sites(search(Model.of(Kernels.matern(1.5, 4)), MEAN).close(stations, 1).run().closed()))
        .containsAnyOf(lone, beside);
  }

  @Test
  void rulesThatLeaveNoRoomSaySo() {
    assertThatThrownBy(
            () -> search(MODEL, MEAN).keep(STATIONS).add(2).siting(PLANE.spacing(2)).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no room for a new site; lower the spacing of 2");
  }

  @Test
  void oneOfEachPairClosesBeforeAnyLoneStation() {
    List<Site> twins =
        STATIONS.sites().subList(3, 6).stream().map(site -> site.labelled("twin")).toList();
    Design stations = STATIONS.plus(Design.of(twins));
    for (Model model : List.of(MODEL.withNugget(2), MODEL.withNugget(0))) {
      assertThat(sites(search(model, MEAN).close(stations, 3).run().closed()))
          .containsExactlyInAnyOrderElementsOf(twins)
          .allMatch(site -> site.label().equals("twin"));
    }
  }

  @Test
  void whereClosingIsFreeTheNearestPairsGoFirst() {
    Site beside =
        Site.at(
            STATIONS.sites().get(7).coordinate(0) + 1e-3, STATIONS.sites().get(7).coordinate(1));
    Search search =
        search(Model.of(Kernels.exponential(1e5)), MEAN)
            .close(STATIONS.plus(Design.of(List.of(beside))), 1);
    assertThat(sites(search.closingOrder())).containsAnyOf(beside, STATIONS.sites().get(7));
    assertThat(sites(search.run().closed())).containsAnyOf(beside, STATIONS.sites().get(7));
  }

  @Test
  void aBudgetAndAGoalKeepTheSpacingToo() {
    Search search =
        search(MODEL, MEAN).keep(STATIONS).candidates(TARGETS).siting(PLANE.spacing(0.1));
    Optimum bought = search.budget(9, Costs.site(site -> 1 + 3 * site.coordinate(0))).run();
    assertThat(bought.cost().orElseThrow())
        .isBetween(6.0, 9.0)
        .isCloseTo(
            sites(bought.added()).stream().mapToDouble(site -> 1 + 3 * site.coordinate(0)).sum(),
            within(1e-12));
    double four = search.add(4).run().score().value();
    assertThat(search.reach(four * 1.001).run().added()).hasSize(4);
    assertThatThrownBy(() -> search.reach(0.11).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("the floor is");
  }

  @Test
  void aLocalSearchGainsNearlyAllThatTheWholeOneDoes() {
    Design network = Designs.random(Problems.SQUARE, 520, 3);
    Search search =
        search(
            Model.of(Kernels.exponential(8)).withNugget(0.05),
            Criteria.imspe(Domain.points(Designs.sobol(Problems.SQUARE, 1000, 4).sites())));
    for (Search asked : List.of(search.keep(network).add(8), search.close(network, 100))) {
      Optimum local = asked.run();
      Optimum whole = asked.wholeNetwork().run();
      double before = whole.before().orElseThrow().value();
      assertThat(local.searchedLocally() && !whole.searchedLocally()).isTrue();
      assertThat(local.score().value() - before)
          .isCloseTo(whole.score().value() - before, withinPercentage(5));
    }
  }

  @Property(seed = "11", tries = 2, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void closingRegionByRegionLosesAboutWhatBackwardDeletionDoes(@ForAll long seed) {
    Model model = Model.of(Kernels.exponential(8)).withNugget(0.05);
    Criterion mean = Criteria.imspe(Domain.points(Designs.sobol(Problems.SQUARE, 1000, 4).sites()));
    Design network = Designs.random(Problems.SQUARE, 640, seed);
    Search search = search(model, mean).close(network, 310);
    Optimum swept = search.run();
    double before = swept.before().orElseThrow().value();
    List<Step> inTurn = search.wholeNetwork().closingOrder();
    assertThat(swept.searchedLocally()).isTrue();
    assertThat(sites(swept.closed())).hasSize(310).doesNotHaveDuplicates();
    assertThat(swept.score().value() - before).isLessThan(1.05 * inTurn.get(309).value());
    Set<Site> first = Set.copyOf(sites(swept.closed().subList(0, 200)));
    Design left =
        Design.of(network.sites().stream().filter(site -> !first.contains(site)).toList());
    assertThat(swept.closed().get(199).value() - before)
        .isCloseTo(mean.score(model, left, Solvers.dense()).value() - before, withinPercentage(15));
  }

  @Test
  void aLargeNetworkOutOfTimeStillClosesMostOfItsStations() {
    Model model = Model.of(Kernels.exponential(8)).withNugget(0.05);
    Criterion mean = Criteria.imspe(Domain.points(Designs.sobol(Problems.SQUARE, 1500, 4).sites()));
    Design network = Designs.random(Problems.SQUARE, 600, 3);
    Optimum found = search(model, mean).close(network, 400).time(Duration.ofMillis(1)).run();
    assertThat(found.searchedLocally() && found.stoppedEarly()).isTrue();
    assertThat(found.design().sites()).hasSize(200);
    assertThat(mean.score(model, found.design(), Solvers.dense()).value())
        .isLessThan(
            mean.score(model, Design.of(network.sites().subList(0, 200)), Solvers.dense()).value());
  }

  @Test
  void aLargeNetworkOutOfTimeStillGetsItsSitesAndSaysHowRoughly() {
    Optimum found =
        search(MODEL, Criteria.imspe(Problems.SQUARE))
            .keep(Designs.random(Problems.SQUARE, 510, 3))
            .add(2)
            .time(Duration.ofMillis(1))
            .run();
    assertThat(found.stoppedEarly()).isTrue();
    assertThat(found.added()).hasSize(2);
    assertThat(found.score().warnings()).anyMatch(warning -> warning.startsWith("time was short"));
    assertThat(found.score().value()).isLessThan(found.before().orElseThrow().value());
  }

  @Test
  void aListedDesignNeverBeatsTheSearch() {
    Search search = search(MODEL, Criteria.smspe(MEAN.domain())).keep(STATIONS).add(4);
    Optimum best = search.run();
    Search coarse =
        search.progress(
            new Progress() {
              @Override
              public void report(double share, double value) {}

              @Override
              public boolean stopRequested() {
                return true;
              }
            });
    assertThat(coarse.run().score().value()).isGreaterThan(best.score().value());
    assertThat(coarse.alsoTrying(List.of(TARGETS, best.design())).run().score().value())
        .isEqualTo(best.score().value());
  }

  @Test
  void replicatesGoWhereTheNoiseIsLeast() {
    Site quiet = Site.at(0.45, 0.5).withNoise(1);
    Optimum found =
        search(MODEL, MEAN)
            .candidates(Design.of(List.of(quiet, Site.at(0.55, 0.5).withNoise(90))))
            .replicates()
            .size(4)
            .run();
    assertThat(sites(found.added())).containsExactly(quiet, quiet, quiet, quiet);
  }

  @Test
  void replicatesNeedNoCandidatesIfTheModelHasNoise() {
    Criterion two = Criteria.imspe(Domain.points(TARGETS.sites().subList(0, 2)));
    assertThat(sites(search(MODEL, two).replicates().size(4).run().added()))
        .hasSize(4)
        .hasSameElementsAs(TARGETS.sites().subList(0, 2));
    assertThat(search(MODEL, Criteria.imspe(Problems.LINE)).replicates().size(3).run().added())
        .hasSize(3);
    assertThatThrownBy(() -> search(MODEL.withNugget(0), two).replicates().size(4).run())
        .hasMessageContaining("a replicate tells nothing new");
  }
}
