package stakeout.designs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.ErrorCriterion;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Score;
import stakeout.core.Site;
import stakeout.core.SiteFunction;
import stakeout.core.Solvers;
import stakeout.core.Trend;
import stakeout.core.internal.algebra.LinearAlgebra;
import stakeout.core.internal.blup.Block;
import stakeout.core.internal.criteria.Entropy;
import stakeout.core.internal.criteria.InformationCriterion;
import stakeout.core.internal.criteria.TrendOptimality;
import stakeout.kernels.Kernels;

/** The criteria against direct scoring. */
class CriteriaTest {
  private static final Model MODEL = Model.of(Kernels.exponential(3)).withNugget(0.2);
  private static final List<Site> POINTS = Designs.random(Problems.SQUARE, 25, 1).sites();
  private static final ErrorCriterion MEAN = Criteria.imspe(Domain.points(POINTS));
  private static final Design DESIGN = Designs.random(Problems.SQUARE, 7, 2);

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
            Problems.value(
                MODEL, MEAN.weighted(people).scaled(SiteFunction.of(s -> s.coordinate(0))), DESIGN))
        .isCloseTo(sum / Arrays.stream(people).sum(), within(1e-12));
  }

  @Test
  void badWeightsAreRefused() {
    double[] weights = new double[25];
    assertThatThrownBy(() -> Problems.value(MODEL, MEAN.weighted(weights), DESIGN))
        .hasMessageContaining("every target has the weight 0");
    weights[3] = -1;
    assertThatThrownBy(() -> MEAN.weighted(weights)).hasMessageContaining(POINTS.get(3) + " is -1");
    weights[3] = Double.NaN;
    assertThatThrownBy(() -> MEAN.weighted(weights)).hasMessageContaining("has no weight");
    assertThatThrownBy(
            () -> Problems.value(MODEL.withKnownMean(), Criteria.dTrend(Problems.SQUARE), DESIGN))
        .hasMessageContaining("needs a trend");
  }

  @Test
  void aMeasuredTargetLosesItsNugget() {
    assertThat(Problems.value(MODEL, MEAN.interpolating(), Design.of(POINTS))).isZero();
    assertThat(Problems.value(MODEL, MEAN, Design.of(POINTS))).isGreaterThan(0.2);
  }

  @Property(seed = "1", tries = 20)
  void theQuantileIsRsDefault(@ForAll @DoubleRange(min = 0.01, max = 1) double probability) {
    assertThat(Problems.value(MODEL, Criteria.quantile(MEAN, probability), DESIGN))
        .isCloseTo(
            new Percentile()
                .withEstimationType(Percentile.EstimationType.R_7)
                .evaluate(errors(DESIGN), 100 * probability),
            within(1e-12));
  }

  @Test
  void misclassificationIsThatOfSimulatedMaps() {
    Design after = DESIGN.plus(Designs.random(Problems.SQUARE, 20, 3));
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
    assertThat(Problems.value(MODEL, share, after)).isCloseTo(wrong / 4e5, within(0.003));
  }

  @Property(seed = "2", tries = 10)
  void exchangesOfADeterminantAreExact(@ForAll long seed, @ForAll boolean entropy) {
    Model model = MODEL.withTrend(Trend.linear());
    InformationCriterion criterion =
        entropy ? new Entropy(Problems.SQUARE) : new TrendOptimality(Problems.SQUARE);
    List<Observation> offered = Designs.random(Problems.SQUARE, 2, seed).observations();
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
    Model model = Model.of(Kernels.gaussian(0.2));
    Design design = Designs.latinHypercube(cube, 12, 5);
    double corners =
        Arrays.stream(
                Solvers.dense()
                    .predictor(model, design)
                    .errors(Designs.equispaced(cube, 2).observations()))
            .max()
            .orElseThrow();
    assertThat(Problems.value(model, Criteria.smspe(cube), design))
        .isGreaterThanOrEqualTo(corners - 1e-12);
  }

  @Test
  void pastSixteenDimensionsTheSupremumIsCalledALowerBound() {
    double[][] sides = new double[18][];
    Arrays.fill(sides, new double[] {0, 1});
    Domain cube = Domain.box(sides);
    Score score =
        Criteria.smspe(cube)
            .score(
                Model.of(Kernels.gaussian(0.2)),
                Designs.latinHypercube(cube, 4, 5),
                Solvers.dense());
    assertThat(score.warnings()).singleElement().asString().contains("only a lower bound");
    assertThat(score.error()).isGreaterThan(0.01 * score.value());
  }
}
