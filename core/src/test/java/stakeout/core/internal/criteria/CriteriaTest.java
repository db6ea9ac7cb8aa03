package stakeout.core.internal.criteria;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import stakeout.core.Axis;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.ErrorCriterion;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Score;
import stakeout.core.Site;
import stakeout.core.SiteFunction;
import stakeout.core.Solvers;
import stakeout.core.TestKernels;
import stakeout.core.Trend;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.criteria.InformationCriterion;

/** The criteria against direct scoring. */
class CriteriaTest {
  private static final Domain SQUARE = Domain.box(new double[] {0, 1}, new double[] {0, 1});
  private static final Model WIDE =
      Model.of((s, t) -> Math.exp(-0.2 * Math.pow(MathArrays.distance(s, t), 2)));
  private static final Model MODEL =
      Model.of((s, t) -> Math.exp(-3 * MathArrays.distance(s, t))).withNugget(0.2);
  private static final List<Site> POINTS = random(25, 1).sites();
  private static final ErrorCriterion MEAN = Criteria.imspe(Domain.points(POINTS));
  private static final Design DESIGN = random(7, 2);

  private static Design inCube(int dimension, int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Design.of(
        Stream.generate(() -> Site.at(random.doubles(dimension).toArray())).limit(count).toList());
  }

  private static Design random(int count, long seed) {
    return inCube(2, count, seed);
  }

  private static double value(Model model, Criterion criterion, Design design) {
    return criterion.score(model, design, Solvers.dense()).value();
  }

  private static double[] errors(Design design) {
    return Solvers.dense().predictor(MODEL, design).errors(Design.of(POINTS).observations());
  }

  @Test
  void importanceIsNormalisedAndAScaleIsNot() {
    double[] errors = errors(DESIGN);
    double[] people = IntStream.range(0, 25).mapToDouble(t -> t % 4).toArray();
    double sum =
        IntStream.range(0, 25)
            .mapToDouble(t -> people[t] * POINTS.get(t).coordinate(0) * errors[t])
            .sum();
    assertThat(
            value(
                MODEL, MEAN.weighted(people).scaled(SiteFunction.of(s -> s.coordinate(0))), DESIGN))
        .isCloseTo(sum / Arrays.stream(people).sum(), within(1e-12));
  }

  @Test
  void badWeightsAreRefused() {
    double[] weights = new double[25];
    assertThatThrownBy(() -> value(MODEL, MEAN.weighted(weights), DESIGN))
        .hasMessageContaining("every target has the weight 0");
    weights[3] = -1;
    assertThatThrownBy(() -> MEAN.weighted(weights)).hasMessageContaining(POINTS.get(3) + " is -1");
    weights[3] = Double.NaN;
    assertThatThrownBy(() -> MEAN.weighted(weights)).hasMessageContaining("has no weight");
    assertThatThrownBy(() -> value(MODEL.withKnownMean(), Criteria.dTrend(SQUARE), DESIGN))
        .hasMessageContaining("needs a trend");
  }

  @Test
  void aMeasuredTargetLosesItsNugget() {
    assertThat(value(MODEL, MEAN.interpolating(), Design.of(POINTS))).isZero();
    assertThat(value(MODEL, MEAN, Design.of(POINTS))).isGreaterThan(0.2);
  }

  @Property(seed = "1", tries = 20)
  void theQuantileIsRsDefault(@ForAll @DoubleRange(min = 0.01, max = 1) double probability) {
    assertThat(value(MODEL, Criteria.quantile(MEAN, probability), DESIGN))
        .isCloseTo(
            new Percentile()
                .withEstimationType(Percentile.EstimationType.R_7)
                .evaluate(errors(DESIGN), 100 * probability),
            within(1e-12));
  }

  @Test
  void misclassificationIsThatOfSimulatedMaps() {
    Design after = DESIGN.plus(random(20, 3));
    double[] now = errors(DESIGN);
    double[] later = errors(after);
    java.util.Random random = new java.util.Random(1);
    int wrong = 0;
    for (int draw = 0; draw < 400_000; draw++) {
      int t = draw % 25;
      double mapped =
          (POINTS.get(t).coordinate(0) - 0.3) * Math.sqrt(now[t])
              + Math.sqrt(now[t] - later[t]) * random.nextGaussian();
      wrong += mapped * (mapped + Math.sqrt(later[t]) * random.nextGaussian()) < 0 ? 1 : 0;
    }
    Criterion share =
        Criteria.misclassification(MEAN, DESIGN, SiteFunction.of(s -> s.coordinate(0) - 0.3));
    assertThat(value(MODEL, share, after)).isCloseTo(wrong / 4e5, within(0.003));
  }

  @Test
  void aWideMarginStillCountsWhereTheErrorHasGrown() {
    // A site beside each target leaves it next to no error today.
    Design today =
        Design.of(
            POINTS.stream()
                .map(site -> Site.at(site.coordinate(0) + 1e-5, site.coordinate(1)))
                .toList());
    Model exact = Model.of(MODEL.kernel().orElseThrow());
    Criterion share = Criteria.misclassification(MEAN, today, SiteFunction.of(site -> 1e4));
    assertThat(value(exact, share, random(3, 5))).isLessThan(1e-6);
  }

  @Property(seed = "4", tries = 300)
  void theTablesOfChancesAreTheirIntegrals(
      @ForAll @IntRange(max = 500) int hundredths,
      @ForAll @IntRange(min = -80, max = 40) int tenthsOfALogarithm) {
    double margin = hundredths / 100.0;
    double left = Math.exp(tenthsOfALogarithm / 10.0);
    double[] one = {1};
    assertThat(ChanceTable.losses(new double[] {margin}, one, one).at(0, left))
        .isCloseTo(Misclassification.chance(margin, left), within(2e-4));
    assertThat(NormalTail.beyond(margin * left))
        .isCloseTo(Erf.erfc(margin * left / Math.sqrt(2)) / 2, within(1e-12));
  }

  @Property(seed = "2", tries = 10)
  void exchangesOfADeterminantAreExact(@ForAll long seed, @ForAll boolean entropy) {
    Model model = MODEL.withTrend(Trend.linear());
    InformationCriterion criterion = entropy ? new Entropy(SQUARE) : new TrendOptimality(SQUARE);
    List<Observation> offered = random(2, seed).observations();
    LinearAlgebra algebra = LinearAlgebra.portable();
    List<Observation> exchanged = new ArrayList<>(DESIGN.observations());
    exchanged.set(4, offered.get(1));
    assertThat(
            Math.log(
                criterion
                    .exchanges(model, DESIGN.observations(), new Block(offered), algebra)
                    .get(4, 1)))
        .isCloseTo(
            criterion.logDeterminant(model, exchanged, algebra, null)
                - criterion.logDeterminant(model, DESIGN.observations(), algebra, null),
            within(1e-9));
  }

  @Test
  void theSupremumInManyDimensionsIsAtLeastThatOfEveryCorner() {
    double[][] sides = new double[12][];
    Arrays.fill(sides, new double[] {0, 1});
    Domain cube = Domain.box(sides);
    Model model = WIDE;
    Design design = inCube(cube.dimension(), 12, 5);
    double corners =
        Arrays.stream(
                Solvers.dense()
                    .predictor(model, design)
                    .errors(Design.product(Collections.nCopies(12, Axis.at(0, 1))).observations()))
            .max()
            .orElseThrow();
    assertThat(value(model, Criteria.smspe(cube), design)).isGreaterThanOrEqualTo(corners - 1e-12);
  }

  @Test
  void pastSixteenDimensionsTheSupremumIsCalledALowerBound() {
    double[][] sides = new double[18][];
    Arrays.fill(sides, new double[] {0, 1});
    Domain cube = Domain.box(sides);
    Score score = Criteria.smspe(cube).score(WIDE, inCube(cube.dimension(), 4, 5), Solvers.dense());
    assertThat(score.warnings()).singleElement().asString().contains("only a lower bound");
    assertThat(score.error()).isGreaterThan(0.01 * score.value());
  }

  @Test
  void entropyRefusesARepeatOnlyWhereItTellsNothingNew() {
    Design twice = DESIGN.plus(Design.of(DESIGN.sites().subList(0, 1)));
    Criterion entropy = Criteria.entropy(SQUARE);
    assertThatThrownBy(() -> value(MODEL.withNugget(0), entropy, twice))
        .hasMessageContaining("repeats a site");
    assertThat(value(MODEL, entropy, twice)).isGreaterThan(value(MODEL, entropy, DESIGN));
  }

  @Test
  void theTrendsGradientAndExchangesFactoriseOnce() {
    AtomicInteger calls = new AtomicInteger();
    Kernel counting =
        (s, t) -> {
          calls.addAndGet(
              Arrays.equals(s, DESIGN.sites().get(1).coordinates())
                      && Arrays.equals(t, DESIGN.sites().get(0).coordinates())
                  ? 1
                  : 0);
          return TestKernels.MATERN.covariance(s, t);
        };
    Model model = Model.of(counting).withTrend(Trend.linear());
    TrendOptimality criterion = new TrendOptimality(SQUARE);
    criterion.logDeterminant(
        model, DESIGN.observations(), LinearAlgebra.portable(), new Matrix(7, 2));
    assertThat(calls).hasValue(1);
    criterion.exchanges(
        model,
        DESIGN.observations(),
        new Block(random(2, 9).observations()),
        LinearAlgebra.portable());
    assertThat(calls).hasValue(2);
  }

  @Test
  void anExchangeOntoAnotherSitePromisesTheTrendNothing() {
    Matrix factors =
        new TrendOptimality(SQUARE)
            .exchanges(
                MODEL.withNugget(0).withTrend(Trend.linear()),
                DESIGN.observations(),
                new Block(DESIGN.observations().subList(0, 1)),
                LinearAlgebra.portable());
    assertThat(factors.get(0, 0)).isCloseTo(1, within(1e-9));
    assertThat(factors.rowRange(1, 7).data).containsOnly(0);
  }
}
