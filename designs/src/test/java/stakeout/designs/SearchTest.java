package stakeout.designs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.Trend;
import stakeout.kernels.Kernels;

class SearchTest {
  private static final Model SMOOTH = Model.of(Kernels.matern(2.5, 6));
  private static final Model ROUGH = Model.of(Kernels.exponential(5));

  private static Search search(Model model, Criterion criterion) {
    return Search.of(model, criterion, Solvers.dense());
  }

  private static double[] positions(Optimum optimum) {
    return optimum.design().sites().stream().mapToDouble(site -> site.coordinate(0)).toArray();
  }

  private static Criterion summary(boolean worst, Domain domain) {
    return worst ? Criteria.smspe(domain) : Criteria.imspe(domain);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void findsTheEquispacedDesignWhereTheTheoremsHold(boolean worst) {
    Criterion risk = summary(worst, Problems.LINE).under(new Problems.Thetas(2, 9));
    assertThat(positions(search(ROUGH, risk).size(6).keepEnds().run()))
        .containsExactly(new double[] {0, 0.2, 0.4, 0.6, 0.8, 1}, within(1e-4));
  }

  @Test
  void findsTheKnownOptimumWithFreeEnds() {
    Optimum optimum = search(ROUGH, Criteria.imspe(Problems.LINE)).size(3).run();
    assertThat(positions(optimum))
        .containsExactly(new double[] {0.151482, 0.5, 0.848518}, within(2e-6));
    assertThat(optimum.score().value()).isCloseTo(0.515270, within(1e-6));
  }

  @Property(seed = "1", tries = 12)
  void amongCandidatesItFindsTheBestSubset(@ForAll long seed, @ForAll boolean worst) {
    SplittableRandom random = new SplittableRandom(seed);
    Model model = Problems.model(false, random);
    Criterion criterion =
        summary(worst, Domain.points(Designs.random(Problems.SQUARE, 40, seed).sites()));
    List<Observation> candidates = Problems.values(Problems.SQUARE, 9, random);
    double best =
        IntStream.range(0, 1 << 9)
            .filter(mask -> Integer.bitCount(mask) == 4)
            .mapToObj(
                mask ->
                    IntStream.range(0, 9)
                        .filter(i -> (mask >> i & 1) == 1)
                        .mapToObj(candidates::get)
                        .toList())
            .mapToDouble(subset -> Problems.value(model, criterion, Design.observing(subset)))
            .min()
            .orElseThrow();
    assertThat(
            search(model, criterion)
                .size(4)
                .candidates(Design.observing(candidates))
                .run()
                .score()
                .value())
        .isCloseTo(best, withinPercentage(1e-7));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void keptSitesStayAndNewOnesStayInTheCellsOfAGrid(boolean worst) {
    Domain corner =
        Domain.points(
            Designs.equispaced(Problems.SQUARE, 15).sites().stream()
                .filter(site -> site.coordinate(0) < 0.3 || site.coordinate(1) < 0.3)
                .toList());
    Design kept = Designs.points(new double[] {0.1, 0.1}, new double[] {0.9, 0.9});
    List<Site> sites =
        search(ROUGH, summary(worst, corner)).size(5).keep(kept).run().design().sites();
    assertThat(sites).hasSize(5).containsAll(kept.sites());
    assertThat(sites).filteredOn(site -> !kept.sites().contains(site)).allMatch(corner::contains);
  }

  @Test
  void theDesignIsTheSameOnAnyNumberOfThreads() {
    Search search = search(ROUGH, Criteria.imspe(Problems.SQUARE)).size(5).seed(7);
    List<List<Site>> results = new ArrayList<>();
    for (int threads : new int[] {1, 3}) {
      ForkJoinPool pool = new ForkJoinPool(threads);
      results.add(pool.submit(search::run).join().design().sites());
      pool.shutdown();
    }
    assertThat(results.get(0)).isEqualTo(results.get(1));
  }

  @Test
  void aDesignForGradientsBeatsTheOneForValuesWithGradientsAdded() {
    Criterion criterion = Criteria.imspe(Problems.LINE);
    Derivatives everywhere = new Derivatives(Derivatives.At.ALL, false);
    Optimum plain = search(SMOOTH, criterion).size(3).run();
    Optimum full = search(SMOOTH, criterion).size(3).derivatives(everywhere).run();
    assertThat(full.design().observations()).hasSize(6);
    assertThat(full.score().value())
        .isLessThan(
            Problems.value(
                    SMOOTH,
                    criterion,
                    Designs.withDerivatives(plain.design(), Problems.LINE, everywhere))
                * (1 - 1e-4));
  }

  @Test
  void secondarySitesGoWhereThePrimaryIsNot() {
    Model model = Model.of(new Problems.Pair(Kernels.exponential(5))).withKnownMean();
    Optimum optimum =
        search(model, Criteria.imspe(Problems.LINE)).size(2).keepEnds().secondarySites(1).run();
    assertThat(optimum.design().observations())
        .filteredOn(o -> o.variable() == 1)
        .singleElement()
        .satisfies(o -> assertThat(o.site().coordinate(0)).isCloseTo(0.5, within(1e-4)));
  }

  @Test
  void theLeastRegretIsBelowThatOfEachValuesOwnOptimum() {
    Criterion criterion = Criteria.imspe(Problems.LINE);
    Criterion regret = search(ROUGH, criterion).worstRegret(new Problems.Thetas(0.5, 20));
    double least = search(ROUGH, regret).size(3).run().score().value();
    assertThat(least).isGreaterThan(1);
    for (double theta : new double[] {0.5, 20}) {
      Design own = search(ROUGH.with("theta", theta), criterion).size(3).run().design();
      assertThat(least).isLessThan(Problems.value(ROUGH, regret, own));
    }
  }

  @Test
  void aUsersOwnCriterionIsMinimised() {
    Criterion slope =
        Criteria.of("slope", Problems.LINE, predictor -> predictor.blue().covariance(1, 1));
    assertThat(positions(search(ROUGH.withTrend(Trend.linear()), slope).size(2).run()))
        .containsExactly(new double[] {0, 1}, within(1e-9));
  }

  @Test
  void aSearchThatIsStoppedStillReturnsAScoredDesign() {
    Criterion criterion = Criteria.imspe(Problems.SQUARE);
    Optimum optimum = search(ROUGH, criterion).size(8).time(Duration.ofNanos(1)).run();
    assertThat(optimum.stoppedEarly()).isTrue();
    assertThat(optimum.design().sites()).hasSize(8);
    assertThat(optimum.score().value())
        .isEqualTo(Problems.value(ROUGH, criterion, optimum.design()));
  }

  @Test
  void impossibleSizesAreRefusedByName() {
    Search search = search(ROUGH, Criteria.imspe(Problems.LINE));
    assertThatThrownBy(() -> search.size(1).keepEnds().run())
        .hasMessageContaining("2 sites are kept");
    assertThatThrownBy(() -> search.size(3).candidates(Designs.points(0.1, 0.2)).run())
        .hasMessageContaining("only 2 places");
    assertThatThrownBy(() -> search.size(100_000).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("GB");
  }
}
