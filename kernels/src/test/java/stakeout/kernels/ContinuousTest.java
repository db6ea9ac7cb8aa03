package stakeout.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import stakeout.core.Axis;
import stakeout.core.Blue;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Derivative;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Functional;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.SignedMeasure;
import stakeout.core.Solvers;
import stakeout.core.Trend;
import stakeout.core.internal.shared.blup.Gram;

class ContinuousTest {
  private static final double FROM = 0.5;
  private static final double TO = 1.5;
  private static final Design INTERVAL = Design.product(List.of(Axis.continuous(FROM, TO)));
  private static final List<Kernel> KERNELS =
      List.of(
          Kernels.brownian().withVariance(2),
          Kernels.exponential(2).withVariance(0.7),
          Kernels.matern(1.5, 3).withVariance(1.4),
          Kernels.integratedBrownian().withVariance(3),
          MarkovKernel.of(t -> t.pow(2).add(t), t -> t.cos().add(2)).withVariance(0.5));
  private static final List<Trend> TRENDS =
      List.of(
          Trend.known(),
          Trend.constant(),
          Trend.quadratic(),
          Trend.of("x^2"),
          Trend.of("1", "exp(x)"),
          Trend.linear().plus("wave", x -> x[0].multiply(4).sin()));

  private static double covariance(Model model, Functional a, Functional b) {
    return Gram.entry(model.covariance().terms(), a, b);
  }

  private static double trend(Trend.Term term, Functional target) {
    SignedMeasure measure =
        target instanceof SignedMeasure given ? given : SignedMeasure.of(target.atoms(null));
    return measure.apply(observation -> term.value(observation.site(), observation.derivative()));
  }

  private static List<Functional> targets(Kernel kernel) {
    int order = kernel.allows(Derivative.along(0)) ? 1 : 0;
    return List.of(
        Observation.at(0.2),
        Observation.at(0.9),
        Observation.at(2),
        Observation.at(0.3).differentiated(order),
        Observation.at(1.8).differentiated(order),
        SignedMeasure.average(new double[] {0.1, 2}));
  }

  @Property(seed = "1", tries = 30)
  void theBlueSolvesItsIntegralEquationAndIsUnbiased(
      @ForAll @IntRange(max = 4) int kernel, @ForAll @IntRange(max = 5) int trend) {
    Model model = Model.of(KERNELS.get(kernel)).withTrend(TRENDS.get(trend));
    List<Trend.Term> terms = model.trend(0).terms(1);
    Blue blue = Agreement.FAST.predictor(model, INTERVAL).blue();
    assertThat(blue.terms()).hasSameSizeAs(terms);
    for (int k = 0; k < terms.size(); k++) {
      int term = k;
      for (double s : new double[] {FROM, 0.77, 1.2, TO}) {
        double expected =
            IntStream.range(0, terms.size())
                .mapToDouble(l -> blue.covariance(term, l) * trend(terms.get(l), Observation.at(s)))
                .sum();
        assertThat(covariance(model, blue.weights(k), Observation.at(s)))
            .isCloseTo(expected, within(1e-9));
      }
      for (int l = 0; l < terms.size(); l++) {
        assertThat(trend(terms.get(l), blue.weights(k))).isCloseTo(k == l ? 1 : 0, within(1e-10));
      }
    }
  }

  @Property(seed = "1", tries = 30)
  void theBlupIsUnbiasedAndLeavesTheErrorThatItReports(
      @ForAll @IntRange(max = 4) int kernel, @ForAll @IntRange(max = 5) int trend) {
    Model model = Model.of(KERNELS.get(kernel)).withTrend(TRENDS.get(trend));
    targets(KERNELS.get(kernel))
        .forEach(target -> isUnbiasedWithItsError(model, INTERVAL, target, 1e-9));
  }

  @Property(seed = "2", tries = 10)
  void severalIntervalsAndSingleSitesAreTheLimitOfFineGrids(
      @ForAll @IntRange(max = 4) int kernel, @ForAll @IntRange(max = 5) int trend) {
    Model model = Model.of(KERNELS.get(kernel)).withTrend(TRENDS.get(trend));
    List<double[]> intervals = List.of(new double[] {1.1, 1.4}, new double[] {0.4, 0.7});
    Design broken = Design.product(List.of(Axis.continuous(intervals, 1.7, 0.8, 0.5)));
    List<Observation> fine = new ArrayList<>(List.of(Observation.at(1.7), Observation.at(0.8)));
    boolean smooth = KERNELS.get(kernel).allows(Derivative.along(0));
    for (double[] ends : intervals) {
      Axis grid = Agreement.equispaced(ends[0], ends[1], smooth ? 12 : 80);
      fine.addAll(Design.product(List.of(smooth ? grid.withSlopes() : grid)).observations());
    }
    Predictor limit = Agreement.FAST.predictor(model, broken);
    Predictor dense = Solvers.dense().predictor(model, Design.observing(fine));
    for (Functional target : targets(KERNELS.get(kernel))) {
      assertThat(limit.error(target))
          .isBetween(0.995 * dense.error(target), dense.error(target) + 1e-9);
    }
    isUnbiasedWithItsError(model, broken, Observation.at(0.9), 1e-8);
    assertThat(limit.errors(List.of(Observation.at(1.7), Observation.at(0.55)))).containsOnly(0);
  }

  @Test
  void twoTransectsAndASiteLeaveTheReferenceError() {
    Axis seen = Axis.continuous(List.of(new double[] {0, 0.23}, new double[] {0.6, 1}), 1.5);
    Model model = Model.of(Kernels.exponential(1 / 0.38).withVariance(2));
    assertThat(
            Agreement.FAST
                .predictor(model, Design.product(List.of(seen)))
                .error(Observation.at(1.8)))
        .isCloseTo(1.79619872396, within(1e-6));
  }

  private static void isUnbiasedWithItsError(
      Model model, Design design, Functional target, double tolerance) {
    Predictor predictor = Agreement.FAST.predictor(model, design);
    SignedMeasure weights = predictor.weights(target);
    for (Trend.Term term : model.trend(0).terms(design.dimension())) {
      assertThat(trend(term, weights)).isCloseTo(trend(term, target), within(tolerance));
    }
    double error =
        covariance(model, target, target)
            - 2 * covariance(model, weights, target)
            + covariance(model, weights, weights);
    assertThat(predictor.error(target)).isCloseTo(error, within(tolerance));
  }

  @Property(seed = "1", tries = 30)
  void finerGridsApproachTheLimitFromAbove(
      @ForAll @IntRange(max = 4) int kernel, @ForAll @IntRange(max = 5) int trend) {
    Model model = Model.of(KERNELS.get(kernel)).withTrend(TRENDS.get(trend));
    List<Functional> targets = new ArrayList<>(targets(KERNELS.get(kernel)));
    targets.remove(1);
    double[] limit = Agreement.FAST.predictor(model, INTERVAL).errors(targets);
    double[] coarse =
        Solvers.dense()
            .predictor(model, Design.product(List.of(grid(KERNELS.get(kernel), 9))))
            .errors(targets);
    double[] fine =
        Solvers.dense()
            .predictor(model, Design.product(List.of(grid(KERNELS.get(kernel), 33))))
            .errors(targets);
    for (int j = 0; j < limit.length; j++) {
      // The excess falls at least with the square of the spacing.
      assertThat(fine[j] - limit[j]).isBetween(-1e-9, (coarse[j] - limit[j]) / 12 + 1e-9);
    }
  }

  private static Axis grid(Kernel kernel, int count) {
    Axis axis = Agreement.equispaced(FROM, TO, count);
    return kernel.allows(Derivative.along(0)) ? axis.withSlopes() : axis;
  }

  @Property(seed = "2", tries = 12)
  void transectsAndBoxesAreTheLimitOfGrids(
      @ForAll @IntRange(max = 4) int first,
      @ForAll @IntRange(max = 4) int second,
      @ForAll boolean transects) {
    Model model =
        Model.of(Kernels.product(KERNELS.get(first), KERNELS.get(second), Kernels.gaussian(3)))
            .withTrend(Trend.of("1", "x^2*y", "z"));
    Function<Function<Integer, Axis>, Design> design =
        axis ->
            Design.product(
                List.of(
                    axis.apply(first),
                    transects ? Axis.at(0.6, 1.3) : axis.apply(second),
                    Axis.at(0, 1).withSlopes()));
    Functional target = Observation.at(2, 0.3, 0.4);
    double limit =
        Agreement.FAST.predictor(model, design.apply(k -> Axis.continuous(FROM, TO))).error(target);
    double coarse =
        Agreement.FAST.predictor(model, design.apply(k -> grid(KERNELS.get(k), 9))).error(target);
    double fine =
        Agreement.FAST.predictor(model, design.apply(k -> grid(KERNELS.get(k), 33))).error(target);
    assertThat(fine - limit).isBetween(-1e-9, (coarse - limit) / 12 + 1e-9);
  }

  @Test
  void theMeasureOnASquareIsUnbiasedAndLeavesItsError() {
    Model model = Model.of(Kernels.exponential(2).asProduct()).withTrend(Trend.linear());
    isUnbiasedWithItsError(
        model,
        Design.product(List.of(Axis.continuous(0, 1), Axis.continuous(0, 1))),
        Observation.at(0.5, 2),
        1e-7);
  }

  @Test
  void aPinnedEndShowsTheTrendWithoutError() {
    Design fromZero = Design.product(List.of(Axis.continuous(0, 1)));
    Observation target = Observation.at(2);
    assertThat(
            Agreement.FAST
                .predictor(Model.of(Kernels.brownian()), fromZero)
                .blue()
                .covariance(0, 0))
        .isCloseTo(0, within(1e-15));
    for (Kernel kernel : List.of(Kernels.brownian(), Kernels.integratedBrownian())) {
      for (Trend trend : TRENDS) {
        Model model = Model.of(kernel).withTrend(trend);
        isUnbiasedWithItsError(model, fromZero, target, 1e-9);
        double nearly =
            Agreement.FAST
                .predictor(model, Design.product(List.of(Axis.continuous(3e-4, 1))))
                .error(target);
        assertThat(Agreement.FAST.predictor(model, fromZero).error(target))
            .isCloseTo(nearly, withinPercentage(0.5));
      }
    }
  }

  @Test
  void criteriaVanishWhereEverythingIsSeen() {
    Model model = Model.of(Kernels.matern(1.5, 2)).withTrend(Trend.quadratic());
    for (Criterion criterion :
        List.of(
            Criteria.imspe(Domain.interval(FROM, TO)), Criteria.smspe(Domain.interval(FROM, TO)))) {
      assertThat(criterion.score(model, INTERVAL, Agreement.FAST).value()).isZero();
    }
  }

  @Test
  void transectsUnderAKnownMeanLeaveTheErrorOfTheirCrossSection() {
    Domain square = Domain.box(new double[] {0, 1}, new double[] {0, 1});
    Model model = Model.of(Kernels.exponential(2).asProduct()).withKnownMean();
    Design transects = Design.product(List.of(Axis.continuous(0, 1), Axis.at(0, 0.5, 1)));
    assertThat(Criteria.imspe(square).score(model, transects, Agreement.FAST).value())
        .isCloseTo(1 / Math.tanh(1) - 1, within(1e-10));
    assertThat(Criteria.smspe(square).score(model, transects, Agreement.FAST).value())
        .isCloseTo(Math.tanh(0.5), within(1e-10));
  }

  @Test
  void saysWhyThereIsNoMeasure() {
    Model rough = Model.of(Kernels.exponential(1));
    refuses(rough.withNoise(0.1), INTERVAL, "nugget or noise");
    refuses(rough.withNugget(0.1), INTERVAL, "nugget or noise");
    refuses(rough.withTrend(Trend.of("1", "depth")), INTERVAL, "covariates");
    refuses(Model.of(Kernels.gaussian(1)), INTERVAL, "gaussian kernel");
    refuses(Model.of(Kernels.matern(2.5, 1)), INTERVAL, "nu 1.5");
    refuses(Model.of(MarkovKernel.of(t -> t.negate().exp(), t -> t.exp())), INTERVAL, "increasing");
    refuses(rough, Design.product(List.of(Axis.continuous(0, 1), Axis.at(0, 1))), "product: true");
  }

  private static void refuses(Model model, Design design, String reason) {
    assertThatThrownBy(() -> Agreement.FAST.predictor(model, design))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }
}
