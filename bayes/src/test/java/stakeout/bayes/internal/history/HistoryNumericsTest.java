package stakeout.bayes.internal.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.kernels.Kernels;

/** The shortcuts of a history, against the dense solver and finite differences. */
class HistoryNumericsTest {
  private static final LinearAlgebra ALGEBRA = LinearAlgebra.portable();
  private static final Kernel KERNEL = Kernels.exponential(2);

  private static List<Site> places(SplittableRandom random, int count) {
    return Stream.generate(() -> Site.at(random.doubles(2).toArray())).limit(count).toList();
  }

  private static ReadingTable nineDates(SplittableRandom random, List<Site> places) {
    return new ReadingTable(
        places,
        IntStream.range(0, 9).mapToObj(t -> LocalDate.EPOCH.plusDays(t).atStartOfDay()).toList(),
        Collections.nCopies(9, IntStream.range(0, places.size()).toArray()),
        Stream.generate(() -> random.doubles(places.size()).toArray()).limit(9).toList());
  }

  @Property(seed = "4", tries = 10)
  void aStationaryBlendHasTheDenseErrorsOfItsTwoParts(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Site> places = places(random, 8);
    var learned = new BlendedCovariance(nineDates(random, places), List.of(KERNEL), () -> true);
    SmoothCovariance smooth = learned.smooth();
    Kernel anomalies =
        (s, t) ->
            smooth.kernel().covariance(s, t)
                + smooth.common()
                + (Arrays.equals(s, t) ? smooth.nugget() : 0);
    Model levels = Model.of(KERNEL).withNugget(0.1);
    Model blended =
        Model.of(new BlendedKernel(learned, learned.covariance(), Optional.of(levels)))
            .withKnownMean();
    Design open = Design.of(places.subList(2, 8));
    List<Observation> fresh = Design.of(places(random, 4)).observations();
    double[] ofLevels = Solvers.dense().predictor(levels, Design.of(places)).errors(fresh);
    double[] ofAnomalies =
        Solvers.dense().predictor(Model.of(anomalies).withKnownMean(), open).errors(fresh);
    assertThat(Solvers.dense().predictor(blended, open).errors(fresh))
        .containsExactly(
            Matrix.column(ofLevels).add(1, Matrix.column(ofAnomalies)).data, within(1e-9));
  }

  @Property(seed = "1", tries = 30)
  void gapsAreFilledAsTheDenseSolverPredictsThem(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 8) int read) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Site> places = places(random, 9);
    Model model = Model.of(KERNEL).withKnownMean();
    double[] row = random.doubles(9).toArray();
    Arrays.fill(row, read, 9, Double.NaN);
    Data data = Data.of(Design.of(places.subList(0, read)), Arrays.copyOf(row, read));
    Predictor dense = Solvers.dense().predictor(model, data.design());
    List<Observation> all = Design.of(places).observations();
    GapFiller filler = new GapFiller(SmoothCovariance.gram(KERNEL, places), ALGEBRA);

    GapFiller.Expectation expectation = filler.new Expectation();
    assertThat(expectation.fill(row.clone()))
        .containsExactly(dense.predict(all, data), within(1e-9));
    Matrix errors = expectation.errors();
    assertThat(IntStream.range(0, 9).mapToDouble(i -> errors.get(i, i)).toArray())
        .containsExactly(dense.errors(all), within(1e-9));

    Data rest = Data.of(Design.of(places.subList(1, read)), Arrays.copyOfRange(row, 1, read));
    Predictor without = Solvers.dense().predictor(model, rest.design());
    GapFiller.LeftOutRow leftOut = filler.leaveOneOut(row);
    assertThat(leftOut.variances()[0]).isCloseTo(without.error(all.get(0)), within(1e-9));
    assertThat(leftOut.residuals()[0])
        .isCloseTo(row[0] - without.predict(all, rest)[0], within(1e-9));
  }

  @Property(seed = "2", tries = 10)
  void theFitsGradientAgreesWithFiniteDifferences(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Site> places = places(random, 5);
    ReplicatedFit fit =
        new ReplicatedFit(
            places, SmoothCovariance.gram(Kernels.gaussian(9), places), 12, ALGEBRA, true);
    double[] x = random.doubles(14, -1, 0.5).toArray();
    double[] gradient = new double[x.length];
    fit.cost(KERNEL, x, gradient);
    for (int k = 0; k < x.length; k++) {
      double[] above = x.clone();
      double[] below = x.clone();
      above[k] += 1e-5;
      below[k] -= 1e-5;
      double change =
          fit.cost(KERNEL, above, new double[14]) - fit.cost(KERNEL, below, new double[14]);
      assertThat(gradient[k]).isCloseTo(change / 2e-5, within(1e-3));
    }
  }

  @Property(seed = "3", tries = 15)
  void aScheduleRebuildsAsTheDenseSolverDoesInSpaceAndTime(
      @ForAll long seed, @ForAll boolean rotating) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Site> places = places(random, 5);
    int[] all = IntStream.range(0, 5).toArray();
    ReadingTable table = nineDates(random, places);
    Matrix covariance = SmoothCovariance.gram(KERNEL, places);
    int[] open = {0, 1, 3, 4};
    int[] panels = rotating ? Schedule.deal(covariance, open, 3) : new int[4];
    List<Site> seen = new ArrayList<>();
    DoubleStream.Builder values = DoubleStream.builder();
    for (int k = 0; k < open.length; k++) {
      // A station that is visited on the date itself needs no other visit.
      for (int date = 2; date <= 6; date++) {
        if (date % 3 == panels[k]) {
          seen.add(Site.at(open[k], date));
          values.add(table.value(date, open[k]));
        }
      }
    }
    Kernel separable =
        (s, t) -> covariance.get((int) s[0], (int) t[0]) * Math.pow(0.6, Math.abs(s[1] - t[1]));
    Data data = Data.of(Design.of(seen), values.build().toArray());
    List<Observation> targets = Arrays.stream(all).mapToObj(i -> Observation.at(i, 4)).toList();
    Predictor dense = Solvers.dense().predictor(Model.of(separable).withKnownMean(), data.design());
    List<double[]> found = new ArrayList<>();
    new Schedule(open, panels, 3, 0.6)
        .rebuild(
            table,
            new BlockValidation.Holdout(4, 5, new double[5], covariance),
            ALGEBRA,
            (date, anomalies, rebuilt, variances) -> found.addAll(List.of(rebuilt, variances)));
    if (rotating) {
      double best = Arrays.stream(dense.errors(targets)).sum();
      assertThat(Arrays.stream(found.get(1)).sum()).isBetween(best - 1e-9, 1.02 * best);
      return;
    }
    assertThat(found.get(0)).containsExactly(dense.predict(targets, data), within(1e-9));
    assertThat(found.get(1)).containsExactly(dense.errors(targets), within(1e-9));
  }
}
