package stakeout.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stakeout.bayes.internal.Slope;
import stakeout.bayes.internal.amse.Cone;
import stakeout.bayes.internal.amse.Corrected;
import stakeout.bayes.internal.amse.Estimator;
import stakeout.cokriging.Cokriging;
import stakeout.core.Axis;
import stakeout.core.Design;
import stakeout.core.ErrorMeasure;
import stakeout.core.ErrorSurface;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.Trend;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.criteria.Targets;
import stakeout.kernels.Kernels;

class AmseTest {
  private static Design grid(int dimension, SplittableRandom random) {
    return Design.product(
        Stream.generate(
                () -> Axis.at(0, random.nextDouble(0.2, 0.4), random.nextDouble(0.6, 0.8), 1))
            .limit(dimension)
            .toList());
  }

  private static Model gaussian(int dimension, SplittableRandom random) {
    double[] powers = new double[dimension];
    Arrays.fill(powers, 2);
    return Model.of(
        Kernels.powerExponential(powers, random.doubles(dimension, 4, 9).toArray())
            .withVariance(1.7));
  }

  @Property(seed = "1", tries = 20)
  void theShortCutOnAGridAgreesWithTheDenseSolver(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 3) int dimension,
      @ForAll boolean known,
      @ForAll boolean shared) {
    SplittableRandom random = new SplittableRandom(seed);
    Model product =
        shared
            ? Model.of(Kernels.powerExponential(1.4, 3).asProduct())
            : gaussian(dimension, random);
    Model model = known ? product.withKnownMean() : product;
    Design grid = grid(dimension, random);
    Observation target = Observation.at(random.doubles(dimension, -0.1, 1.1).toArray());
    ErrorMeasure amse = Amse.estimating("theta", "power");
    ErrorSurface fast = amse.surface(model, grid, Solvers.dense());
    ErrorSurface dense =
        amse.surface(model, Design.observing(grid.observations()), Solvers.dense());
    assertThat(List.of(fast.solver(), dense.solver())).containsExactly("per-axis", "dense");
    assertThat(fast.error(target)).isCloseTo(dense.error(target), withinPercentage(1e-4));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void theGeneralProjectionAgreesWithTheClosedFormOnAGrid(int dimension) {
    SplittableRandom random = new SplittableRandom(dimension);
    Estimator estimator =
        new Corrected(List.of("theta", "power"), true)
            .sensitivity(gaussian(dimension, random), grid(dimension, random), Slope.Order.FOURTH)
            .estimator();
    Matrix gamma = estimator.fisher().covariance();
    Matrix averaged = Cone.byAveraging(gamma, estimator.sides());
    for (int k = 0; k < gamma.rows; k++) {
      for (int l = 0; l < gamma.rows; l++) {
        double closed = gamma.get(k, l);
        for (int a = 1 + dimension; a < gamma.rows; a++) {
          closed -= (0.5 + 0.5 / Math.PI) * gamma.get(k, a) * gamma.get(l, a) / gamma.get(a, a);
        }
        double scale = Math.sqrt(gamma.get(k, k) * gamma.get(l, l));
        assertThat(estimator.covariance().get(k, l)).isCloseTo(closed, within(1e-7 * scale));
        assertThat(averaged.get(k, l)).isCloseTo(closed, within(4e-3 * scale));
      }
    }
  }

  @Test
  void correlatedBoundsMatchAProjectionCaseByCase() {
    double r = 0.6;
    SplittableRandom random = new SplittableRandom(5);
    double[] sums = new double[4];
    int draws = 400_000;
    for (int i = 0; i < draws; i++) {
      double a = random.nextGaussian();
      double b = r * a + Math.sqrt(1 - r * r) * random.nextGaussian();
      boolean inside = a >= 0 && b >= 0;
      double x = inside ? a : b < 0 ? Math.max(0, a - r * b) : 0;
      double y = inside ? b : a < 0 ? Math.max(0, b - r * a) : 0;
      Arrays.setAll(sums, k -> sums[k] + new double[] {x, y, x * x, x * y}[k] / draws);
    }
    Matrix projected =
        Cone.covariance(new Matrix(2, 2, new double[] {1, r, r, 1}), new int[] {1, 1});
    assertThat(projected.get(0, 0)).isCloseTo(sums[2] - sums[0] * sums[0], within(5e-3));
    assertThat(projected.get(0, 1)).isCloseTo(sums[3] - sums[0] * sums[1], within(5e-3));
  }

  @Property(seed = "2", tries = 40)
  void theGradientMatchesFiniteDifferences(@ForAll long seed, @ForAll @IntRange(max = 4) int kind) {
    SplittableRandom random = new SplittableRandom(seed);
    Model model =
        List.of(
                Model.of(Kernels.exponential(3)).withNugget(0.2).withTrend(Trend.linear()),
                Model.of(Kernels.matern(2.5, 6)).withKnownMean(),
                Model.of(Kernels.powerExponential(2, 12)),
                Model.of(Kernels.matern(2.5, 7)).withNoise(0.05),
                Model.of(Cokriging.proportional(Kernels.matern(1.5, 5), 0.6, 2)).withNugget(0.1))
            .get(kind);
    List<Observation> observations = new ArrayList<>();
    for (int i = 0; i < 9; i++) {
      Observation value =
          Observation.at(
              (i / 3 + random.nextDouble(0.8)) / 3, (i % 3 + random.nextDouble(0.8)) / 3);
      observations.add(
          i < 7 || kind < 3 ? value : kind == 3 ? value.differentiated(1) : value.ofVariable(1));
    }
    Corrected amse =
        new Corrected(
            kind == 2 ? List.of("theta", "power", "nugget") : List.of("theta", "nugget"), true);
    Targets targets =
        Targets.of(model, List.of(Observation.at(0.31, 0.52), Observation.at(0.9, 0.1)), 9);
    Matrix gradient = new Matrix(9, 2);
    double value =
        amse.at(model, observations, LinearAlgebra.portable())
            .weightedSum(targets, new double[] {0.5, 0.5}, gradient);
    int index = random.nextInt(9);
    DoubleUnaryOperator moved =
        step -> {
          List<Observation> shifted = new ArrayList<>(observations);
          Site site = observations.get(index).site();
          shifted.set(
              index,
              observations
                  .get(index)
                  .movedTo(Site.at(site.coordinate(0) + step, site.coordinate(1))));
          return Arrays.stream(amse.at(model, shifted, LinearAlgebra.portable()).errors(targets))
              .average()
              .orElseThrow();
        };
    double slope = (moved.applyAsDouble(1e-4) - moved.applyAsDouble(-1e-4)) / 2e-4;
    assertThat(value).isCloseTo(moved.applyAsDouble(0), withinPercentage(1e-7));
    assertThat(gradient.get(index, 0)).isCloseTo(slope, within(2e-3 * (value + Math.abs(slope))));
  }

  @Test
  void theInformationOfAPairIsKnown() {
    Design pair = Design.of(List.of(Site.at(0), Site.at(1)));
    Information information =
        Amse.information(Model.of(Kernels.exponential(0.5).withVariance(2)), pair, "theta");
    double r = Math.exp(-0.5);
    assertThat(information.parameters()).containsExactly("variance", "theta");
    assertThat(information.entry(0, 0)).isCloseTo(0.25, within(1e-12));
    assertThat(information.entry(1, 1))
        .isCloseTo(r * r * (1 + r * r) / Math.pow(1 - r * r, 2), within(1e-9));
    assertThatThrownBy(
            () ->
                Amse.information(
                    Model.of(Kernels.exponential(0.5)).withNugget(0.1), pair, "theta", "nugget"))
        .isInstanceOf(NumericalException.class);
  }

  @Test
  void aSimulationOfKnownCorrelationsFindsTheMspeOnAnyNumberOfThreads() {
    Model model = Model.of(Kernels.exponential(3));
    Design design = Design.product(List.of(Axis.at(0, 0.1, 0.3, 0.45, 0.6, 0.8, 1)));
    List<Observation> targets = List.of(Observation.at(0.2), Observation.at(0.9));
    Simulated result = Simulation.of(model).run(design, targets, 2000);
    double mspe =
        Arrays.stream(Solvers.dense().predictor(model, design).errors(targets))
            .average()
            .orElseThrow();
    assertThat(result.iemse().value()).isCloseTo(mspe, within(3 * result.iemse().error()));
    assertThat(result.iemse().error()).isLessThan(0.03 * mspe);
    Supplier<double[]> errors =
        () -> Simulation.of(model, "theta").run(design, targets, 50).errors();
    assertThat(CompletableFuture.supplyAsync(errors, new ForkJoinPool(1)).join())
        .isEqualTo(CompletableFuture.supplyAsync(errors, new ForkJoinPool(5)).join());
  }
}
