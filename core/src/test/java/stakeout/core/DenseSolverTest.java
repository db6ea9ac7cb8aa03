package stakeout.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

/** The dense solver, on which every other test rests, against the textbook's bordered system. */
class DenseSolverTest {
  private static final Kernel KERNEL = TestKernels.MATERN;

  private static List<Site> sites(int count, SplittableRandom random) {
    return Stream.generate(() -> Site.at(random.nextDouble(), random.nextDouble()))
        .limit(count)
        .toList();
  }

  private static double[] linear(Site site) {
    return new double[] {1, site.coordinate(0), site.coordinate(1)};
  }

  private static RealMatrix borderedInverse(List<Site> sites, double diagonal) {
    int size = sites.size();
    RealMatrix system = MatrixUtils.createRealMatrix(size + 3, size + 3);
    for (int i = 0; i < size; i++) {
      RealVector column = stacked(sites, sites.get(i));
      system.setColumnVector(i, column);
      system.setRowVector(i, column);
      system.addToEntry(i, i, diagonal);
    }
    return new LUDecomposition(system).getSolver().getInverse();
  }

  private static RealVector stacked(List<Site> sites, Site target) {
    return MatrixUtils.createRealVector(
        DoubleStream.concat(
                sites.stream()
                    .mapToDouble(s -> KERNEL.covariance(s.coordinates(), target.coordinates())),
                Arrays.stream(linear(target)))
            .toArray());
  }

  private static double[] weights(SignedMeasure measure) {
    return measure.atoms().stream().mapToDouble(Atom::weight).toArray();
  }

  private static double error(Predictor predictor, double... target) {
    return predictor.errors(List.of(Observation.at(target)))[0];
  }

  @Property(seed = "1", tries = 50)
  void predictorAndEstimatorSolveTheBorderedSystem(
      @ForAll long seed, @ForAll @IntRange(min = 5, max = 30) int size) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Site> sites = sites(size, random);
    Model model = Model.of(KERNEL).withTrend(Trend.linear()).withNugget(0.02).withNoise(0.03);
    Predictor predictor = Solvers.dense().predictor(model, Design.of(sites));
    RealMatrix inverse = borderedInverse(sites, 0.05);
    Site target = sites(1, random).get(0);
    RealVector solved = inverse.operate(stacked(sites, target));
    assertThat(error(predictor, target.coordinates()))
        .isCloseTo(1.72 - solved.dotProduct(stacked(sites, target)), within(1e-10));
    RealVector expected = solved.getSubVector(0, size);
    assertThat(weights(predictor.weights(Observation.at(target))))
        .containsExactly(expected.toArray(), within(1e-9));
    double[] values = random.doubles(size).toArray();
    assertThat(
            predictor
                .predict(List.of(Observation.at(target)), Data.of(Design.of(sites), values))[0])
        .isCloseTo(expected.dotProduct(MatrixUtils.createRealVector(values)), within(1e-9));
    for (int term = 0; term < 3; term++) {
      assertThat(weights(predictor.blue().weights(term)))
          .containsExactly(Arrays.copyOf(inverse.getRow(size + term), size), within(1e-8));
      assertThat(predictor.blue().covariance(term, 1))
          .isCloseTo(-inverse.getEntry(size + term, size + 1), within(1e-8));
    }
  }

  @Property(seed = "2", tries = 20)
  void blocksOfTargetsGiveTheErrorsOfSingleOnes(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Predictor predictor = Solvers.dense().predictor(Model.of(KERNEL), Design.of(sites(12, random)));
    List<Observation> targets = sites(700, random).stream().map(Observation::at).toList();
    int index = random.nextInt(700);
    assertThat(predictor.errors(targets)[index])
        .isCloseTo(error(predictor, targets.get(index).site().coordinates()), within(1e-12));
  }

  @Test
  void onlyAnInterpolatingPredictorSharesTheNuggetWithASite() {
    Design design = Design.of(List.of(Site.at(0), Site.at(0), Site.at(1)));
    Predictor predictor = Solvers.dense().predictor(Model.of(KERNEL).withNugget(0.3), design);
    assertThat(error(predictor, 1))
        .isCloseTo(error(predictor, 1 + 1e-9), within(1e-8))
        .isGreaterThan(0.3);
    assertThat(error(predictor.interpolating(), 1)).isZero();
    assertThat(
            predictor.interpolating()
                .predict(List.of(Observation.at(0)), Data.of(design, 2, 5, 9))[0])
        .isCloseTo(3.5, within(1e-12));
  }

  @Test
  void aConditionNumberBelowThePromisedLimitHasAnAnswer() {
    // Two sites with the correlation r have the condition number (1 + r)/(1 − r), here 5e11.
    double gap = 2e-6;
    Design pair = Design.of(List.of(Site.at(-gap / 2), Site.at(gap / 2)));
    Predictor predictor =
        Solvers.dense().predictor(Model.of(TestKernels.GAUSSIAN).withKnownMean(), pair);
    // In the limit they observe the value and the slope.
    assertThat(error(predictor, 1)).isCloseTo(1 - 3 * Math.exp(-2), within(1e-3));
  }
}
