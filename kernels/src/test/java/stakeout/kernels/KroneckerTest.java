package stakeout.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import stakeout.core.Axis;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Density;
import stakeout.core.Derivative;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Functional;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Score;
import stakeout.core.SignedMeasure;
import stakeout.core.Solvers;
import stakeout.core.Summary;
import stakeout.core.Trend;

class KroneckerTest {
  private static final Model MATERN = Model.of(Kernels.matern(1.5, 2).asProduct());
  private static final Design GRID =
      Design.product(List.of(Axis.at(0, 0.4, 1), Axis.at(0, 0.5, 1)));

  @Property(seed = "5", tries = 40)
  void agreesWithTheDenseSolver(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 3) int dimension,
      @ForAll boolean listed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Axis> axes = new ArrayList<>();
    Kernel[] factors = new Kernel[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      factors[axis] =
          List.of(
                  Kernels.matern(1.5, 5),
                  Kernels.gaussian(30),
                  Kernels.matern(2.5, 9),
                  Kernels.exponential(2),
                  Kernels.spherical(1.5))
              .get(random.nextInt(5))
              .withVariance(1.3);
      Axis points = Axis.at(Agreement.spread(random, random.nextInt(2, 4)));
      axes.add(
          factors[axis].allows(Derivative.along(0)) && random.nextBoolean()
              ? points.withSlopes()
              : points);
    }
    Model model =
        Model.of(Kernels.product(factors))
            .withTrend(
                List.of(Trend.known(), Trend.constant(), Trend.linear(), Trend.of("1", "exp(x)*y"))
                    .get(random.nextInt(4)));
    List<Observation> observations = new ArrayList<>(Design.product(axes).observations());
    Collections.shuffle(observations, new Random(seed));
    Observation inside = Observation.at(random.doubles(dimension).toArray());
    Observation outside = Observation.at(random.doubles(dimension, -0.3, 1.3).toArray());
    SignedMeasure box =
        SignedMeasure.average(
            Stream.generate(() -> new double[] {0.2, 1.2})
                .limit(dimension)
                .toArray(double[][]::new));
    List<Functional> targets =
        List.of(
            inside,
            observations.get(0),
            outside.differentiated(factors[0].allows(Derivative.along(0)) ? 1 : 0),
            box.plus(SignedMeasure.average(List.of(inside.site(), outside.site())).times(-2)));
    Agreement.withDense(
        "kronecker",
        model,
        listed ? Design.observing(observations) : Design.product(axes),
        targets,
        1e-9);
  }

  @Test
  void integratesTheErrorAxisByAxis() {
    Criterion imspe = Criteria.imspe(Domain.box(new double[] {-0.2, 0.9}, new double[] {0, 1}));
    for (Kernel kernel :
        List.of(
            Kernels.matern(1.5, 2).asProduct(),
            Kernels.exponential(9).asProduct(),
            Kernels.gaussian(4))) {
      Model model = Model.of(kernel).withTrend(Trend.quadratic());
      Score dense = imspe.score(model, GRID, Solvers.dense());
      assertThat(
              Agreement.FAST
                  .predictor(model, GRID)
                  .exact(Summary.MEAN, imspe.domain())
                  .orElseThrow())
          .isCloseTo(dense.value(), within(dense.error()));
    }
  }

  @Test
  void handsOverADensityThatIsNoProduct() {
    Density density = Density.of(x -> x[0] + x[1], new double[] {0, 1}, new double[] {0.5, 0.5});
    Agreement.withDense(
        "kronecker", MATERN, GRID, List.of(SignedMeasure.of(List.of(), List.of(density))), 1e-10);
  }

  @Test
  void leavesExactlyNoErrorAtASite() {
    assertThat(Agreement.FAST.predictor(MATERN, GRID).error(Observation.at(0.4, 1))).isZero();
  }

  @Test
  void staysOffWhereSigmaIsNoKroneckerProduct() {
    for (Model other :
        List.of(
            MATERN.withNoise(0.1),
            MATERN.withNugget(0.1),
            Model.of(Kernels.matern(1.5, 2)),
            Model.of(Kernels.gaussian(4).withAnisotropy(30, 0.5)),
            MATERN.withTrend(Trend.constant().plus("wave", x -> x[0].add(x[1]).sin())))) {
      assertThat(Agreement.FAST.predictor(other, GRID).solver()).isEqualTo("dense");
    }
    Design holed = Design.of(GRID.sites().subList(1, 9));
    Design oneSlope = GRID.plus(Design.observing(List.of(Observation.at(0, 0).differentiated(1))));
    assertThat(
            Stream.of(holed, oneSlope)
                .map(design -> Agreement.FAST.predictor(MATERN, design).solver()))
        .containsOnly("dense");
  }

  @Test
  void refusesATrendThatTheGridCannotEstimate() {
    for (int count : new int[] {3, 2100}) {
      Design twoRows =
          Design.product(List.of(Agreement.equispaced(0, count, count), Axis.at(0, 1)));
      assertThatThrownBy(
              () ->
                  Agreement.FAST.predictor(
                      Model.of(Kernels.exponential(2).asProduct()).withTrend(Trend.quadratic()),
                      twoRows))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("cannot be estimated");
    }
  }
}
