package stakeout.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stakeout.bayes.Readings.Reading;
import stakeout.core.Design;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.Trend;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.kernels.Kernels;
import stakeout.kernels.SpaceTimeKernels;

class HistoryTest {
  private static final LocalDateTime START = LocalDate.of(2020, 1, 1).atStartOfDay();
  private static final List<Kernel> KERNELS = List.of(Kernels.exponential(1));
  private static final List<Site> PLACES =
      IntStream.range(0, 20)
          .mapToObj(i -> Site.at(i % 5 + 0.1 * Math.sin(i), i / 5 * 1.0).labelled("S" + i))
          .toList();

  /** Range 3, variance 4, nugget 0.25 and common 9. S19 follows the distant S0; S7 is noisy. */
  private static List<Reading> simulate(int dates, double gaps, boolean odd) {
    Random random = new Random(dates);
    LinearAlgebra algebra = LinearAlgebra.portable();
    Matrix lower =
        Gram.ofObservations(
            Model.of(Kernels.exponential(1 / 3.0).withVariance(4)).withNugget(0.25),
            Design.of(PLACES).observations());
    algebra.cholesky(lower);
    List<Reading> readings = new ArrayList<>();
    for (int t = 0; t < dates; t++) {
      double[] z =
          algebra.product(
                  lower,
                  Matrix.column(DoubleStream.generate(random::nextGaussian).limit(20).toArray()))
              .data;
      double common = 3 * random.nextGaussian();
      if (odd) {
        z[19] = z[0] + 0.2 * random.nextGaussian();
        z[7] += 3 * random.nextGaussian();
      }
      for (int i = 0; i < z.length; i++) {
        if (random.nextDouble() >= gaps) {
          readings.add(new Reading(PLACES.get(i), START.plusDays(t), 10 * i + common + z[i]));
        }
      }
    }
    return readings;
  }

  private static History learn(List<Reading> readings) {
    return History.learn(Readings.of(readings, Readings.Bin.EXACT), KERNELS);
  }

  private static History.StationWorth worth(History history, int station) {
    return history.worth().get(history.readings().places().indexOf(PLACES.get(station)));
  }

  private static double parameter(Model model, String name) {
    return model.parameters().stream()
        .filter(p -> p.name().equals(name))
        .findFirst()
        .orElseThrow()
        .value();
  }

  @Test
  void aStationaryFieldIsFoundAgainThroughItsGaps() {
    History history = learn(simulate(400, 0.3, false));
    assertThat(parameter(history.stationary(), "range")).isBetween(2.0, 4.5);
    assertThat(parameter(history.stationary(), "variance")).isBetween(3.0, 5.5);
    assertThat(history.stationary().nugget(0)).isBetween(0.1, 0.45);
    assertThat(history.commonVariance()).isBetween(6.0, 12.0);
    assertThat(worth(history, 12).level() - worth(history, 11).level()).isCloseTo(10, within(0.3));
  }

  @Test
  void itLearnsWhatDistanceCannotTell() {
    History history = learn(simulate(200, 0.1, true));
    assertThat(history.isTailored()).isTrue();
    assertThat(history.share()).isGreaterThan(0.5);
    assertThat(worth(history, 19).mostLike()).isEqualTo(PLACES.get(0));
    assertThat(worth(history, 19).rebuildError()).isLessThan(1);
    assertThat(worth(history, 7).rebuildError()).isBetween(2.7, 3.8);
  }

  @Test
  void thePromiseHoldsOnTheLaterDates() {
    HistoryCheck check =
        learn(simulate(300, 0.1, true))
            .check((model, stations, closable) -> closable)
            .orElseThrow();
    for (int closed : new int[] {0, 6}) {
      HistoryCheck.Rebuilding later = check.closing(closed).orElseThrow();
      assertThat(later.rmse()).isCloseTo(later.promised(), withinPercentage(12));
      assertThat(later.coverage()).isBetween(0.91, 0.98);
      assertThat(later.stations()).hasSize(closed == 0 ? 20 : closed);
    }
    List<HistoryCheck.Visiting> visits = check.visits(List.of(2));
    assertThat(visits).hasSize(8);
    visits.forEach(row -> assertThat(row.rmse()).isCloseTo(row.promised(), withinPercentage(25)));
    assertThat(visits.get(1).rotating()).isTrue();
    assertThat(visits.get(1).rmse()).isLessThan(0.7 * visits.get(0).rmse());
  }

  @Test
  void thePromiseKnowsNothingOfTheLaterDates() {
    List<Reading> calm = simulate(60, 0, false);
    Random random = new Random(1);
    List<Reading> stormy =
        calm.stream()
            .map(
                r ->
                    r.date().isBefore(START.plusDays(40))
                        ? r
                        : new Reading(r.station(), r.date(), r.value() + 5 * random.nextGaussian()))
            .toList();
    List<HistoryCheck.Rebuilding> both =
        Stream.of(calm, stormy)
            .map(
                rows ->
                    learn(rows)
                        .check((model, all, closable) -> closable)
                        .orElseThrow()
                        .closing(5)
                        .orElseThrow())
            .toList();
    assertThat(both.get(1).promised()).isEqualTo(both.get(0).promised());
    assertThat(both.get(1).rmse()).isGreaterThan(2 * both.get(0).rmse());
  }

  @Test
  void theKernelIsValidAndAddsTheLevelsErrorAtNewPlacesAlone() {
    History history = learn(simulate(60, 0.1, true));
    Model ofLevels =
        Model.of(Kernels.matern(1.5, 1).withVariance(50)).withNugget(2).withTrend(Trend.linear());
    Design all = Design.of(history.readings().places());
    List<Observation> fresh =
        List.of(Observation.at(0.5, 0.5), Observation.at(2.01, 1), Observation.at(7, -1));
    double[] ofMap = Solvers.dense().predictor(history.model(ofLevels), all).errors(fresh);
    double[] ofLevel = Solvers.dense().predictor(ofLevels, all).errors(fresh);
    double[] ofAnomaly = Solvers.dense().predictor(history.model(), all).errors(fresh);
    assertThat(ofMap)
        .containsExactly(
            Matrix.column(ofLevel).add(1, Matrix.column(ofAnomaly)).data, within(1e-8));

    Design rest = Design.of(all.sites().subList(1, 20));
    Observation closed = all.observations().get(0);
    assertThat(Solvers.dense().predictor(history.model(ofLevels), rest).error(closed))
        .isCloseTo(Solvers.dense().predictor(history.model(), rest).error(closed), within(1e-9));
    Matrix covariance =
        Gram.ofObservations(
            history.model(ofLevels), all.plus(Design.observing(fresh)).observations());
    assertThat(covariance.data).containsExactly(covariance.transposed().data, within(1e-9));
    assertThat(LinearAlgebra.portable().eigenvalues(covariance)[0]).isPositive();
  }

  @Test
  void theSeparableFitFindsTheMemoryOfTheDatesAndHasTheDenseLikelihood() {
    List<Reading> readings = new ArrayList<>(simulate(30, 0, false));
    for (int k = 20; k < readings.size(); k++) {
      Reading now = readings.get(k);
      double level = 10 * (k % 20);
      double value =
          level + 0.6 * (readings.get(k - 20).value() - level) + 0.8 * (now.value() - level);
      readings.set(k, new Reading(now.station(), now.date(), value));
    }
    History history = learn(readings);
    HistorySpaceTime fit = history.spaceTime(KERNELS.get(0), KERNELS.get(0));
    assertThat(fit.time().kernel().orElseThrow().covariance(new double[] {0}, new double[] {1}))
        .isBetween(0.45, 0.68);

    Function<Model, Kernel> withNugget =
        part ->
            Kernels.sum(part.kernel().orElseThrow(), Kernels.white().withVariance(part.nugget(0)));
    Model whole =
        Model.of(
            SpaceTimeKernels.separable(
                withNugget.apply(fit.space()), withNugget.apply(fit.time()), fit.common()));
    List<Observation> cells =
        IntStream.range(0, 600)
            .mapToObj(
                k ->
                    Observation.at(
                        PLACES.get(k % 20).coordinate(0),
                        PLACES.get(k % 20).coordinate(1),
                        Math.floorDiv(k, 20)))
            .toList();
    Factor dense = Factor.of(Gram.ofObservations(whole, cells), LinearAlgebra.portable());
    Matrix white =
        dense.whiten(
            Matrix.column(
                IntStream.range(0, 30)
                    .mapToObj(history::anomalies)
                    .flatMapToDouble(day -> Arrays.stream(day.values()))
                    .toArray()));
    assertThat(fit.logLikelihood())
        .isCloseTo(
            -(600 * Math.log(2 * Math.PI) + dense.logDeterminant() + white.dot(white)) / 2,
            within(1e-6));
  }

  @Test
  void withThreeDatesItIsStationary() {
    History history = learn(simulate(3, 0, true));
    assertThat(history.hasFewDates()).isTrue();
    assertThat(history.share()).isZero();
    Kernel blended = history.model().kernel().orElseThrow();
    double[] place = {0.3, 0.4};
    double[] station = PLACES.get(3).coordinates();
    assertThat(blended.covariance(place, station))
        .isCloseTo(
            history.stationary().kernel().orElseThrow().covariance(place, station)
                + history.commonVariance(),
            within(1e-7));
  }

  @Test
  void timeThatRunsOutInTheBlendLeavesTheStationaryModel() {
    Readings readings = Readings.of(simulate(60, 0, true));
    AtomicInteger asked = new AtomicInteger();
    History whole = History.learn(readings, KERNELS, () -> asked.incrementAndGet() < 0);
    assertThat(whole.isTailored()).isTrue();
    AtomicInteger left = new AtomicInteger(asked.get() / 2);
    History cut = History.learn(readings, KERNELS, () -> left.decrementAndGet() < 0);
    assertThat(cut.stoppedEarly()).isTrue();
    assertThat(cut.worth()).isEqualTo(History.learn(readings, KERNELS, () -> true).worth());
    assertThat(asked.get()).isGreaterThan(10);
  }

  @Test
  void aStationWithFewReadingsIsMarkedAndKeepsAFairLevel() {
    List<Reading> readings = new ArrayList<>(simulate(40, 0, false));
    readings.replaceAll(
        r ->
            new Reading(
                r.station(),
                r.date(),
                r.value() + (r.date().isBefore(START.plusDays(3)) ? 30 : 0)));
    readings.removeIf(
        r -> r.station().equals(PLACES.get(6)) && r.date().isAfter(START.plusDays(2)));
    History history = learn(readings);
    assertThat(history.worth().stream().filter(History.StationWorth::scant))
        .containsExactly(worth(history, 6));
    assertThat(worth(history, 6).level() - worth(history, 5).level()).isCloseTo(10, within(4.0));
  }

  @Test
  void unevenVisitsAreBinnedAndRepeatsAveraged() {
    List<Reading> readings = new ArrayList<>();
    for (int month = 0; month < 12; month++) {
      for (int i = 0; i < 20; i++) {
        readings.add(
            new Reading(PLACES.get(i), START.plusMonths(month).plusDays((7 * i + month) % 27), i));
      }
    }
    readings.add(new Reading(PLACES.get(0).labelled("twin"), START, 1));
    Readings monthly = Readings.of(readings);
    assertThat(monthly.bin()).isEqualTo(Readings.Bin.MONTH);
    assertThat(monthly.dates()).hasSize(12);
    assertThat(monthly.on(0)[0]).isEqualTo(0.5);
    assertThat(String.join(" ", monthly.notes()))
        .contains("by month", "241 became 240", "twin with S0");
    assertThatThrownBy(() -> History.learn(monthly, KERNELS))
        .hasMessageContaining("readings change");
    assertThat(Readings.of(simulate(60, 0.3, false)).bin()).isEqualTo(Readings.Bin.EXACT);
  }

  @Test
  void aRoundOfVisitsMayStraddleTheCalendar() {
    List<Reading> readings = new ArrayList<>();
    for (int year = 0; year < 5; year++) {
      for (int i = 0; i < 20; i++) {
        readings.add(new Reading(PLACES.get(i), START.plusYears(2 * year).plusDays(i - 10), i));
      }
    }
    assertThat(Readings.of(readings).dates()).hasSize(5);
    assertThat(Readings.recur(readings)).isTrue();
    assertThat(Readings.recur(readings.subList(0, 24))).isFalse();
  }
}
