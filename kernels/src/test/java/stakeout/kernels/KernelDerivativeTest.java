package stakeout.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import stakeout.core.Axis;
import stakeout.core.Derivative;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.Site;
import stakeout.core.Trend;

class KernelDerivativeTest {
  private static final double STEP = 1e-4;

  record Case(Kernel kernel, int dimension) {}

  @Provide
  Arbitrary<Case> kernels() {
    return Arbitraries.of(
        new Case(Kernels.exponential(2), 2),
        new Case(Kernels.spherical(0.6), 3),
        new Case(Kernels.triangular(0.8).asProduct(), 2),
        new Case(Kernels.powerExponential(1.4, 2), 2),
        new Case(Kernels.powerExponential(2, 2), 2),
        new Case(Kernels.powerExponential(new double[] {2, 0.7}, new double[] {1, 3}), 2),
        new Case(Kernels.gaussian(2).withTheta(1, 2, 3).withVariance(2), 3),
        new Case(Kernels.gaussian(2).withAnisotropy(30, 0.6), 2),
        new Case(Kernels.matern(0.8, 2), 2),
        new Case(Kernels.matern(1.5, 2), 1),
        new Case(Kernels.matern(1.5, 2).asProduct(), 3),
        new Case(Kernels.matern(1.8, 2), 2),
        new Case(Kernels.matern(2, 2), 2),
        new Case(Kernels.matern(2.5, 2).withTheta(3, 1), 2),
        new Case(Kernels.matern(2.5, 2).withAnisotropy(110, 0.5), 2),
        new Case(Kernels.matern(3.3, 2), 3),
        new Case(Kernels.matern(40, 9), 2),
        new Case(Kernels.brownian(), 1),
        new Case(Kernels.integratedBrownian().withVariance(2), 1),
        new Case(MarkovKernel.of(t -> t.exp(), t -> t.cos()), 1),
        new Case(Kernels.product(Kernels.integratedBrownian(), Kernels.gaussian(2)), 2),
        new Case(Kernels.sum(Kernels.gaussian(2), Kernels.matern(2.5, 3)), 2));
  }

  /** Returns a random derivative of order 2 at most that the field has. */
  private static Derivative allowed(Case given, SplittableRandom random) {
    Derivative derivative = Derivative.NONE;
    for (int k = random.nextInt(3); k > 0; k--) {
      Derivative higher = derivative.then(random.nextInt(given.dimension));
      derivative = given.kernel.allows(higher) ? higher : derivative;
    }
    return derivative;
  }

  @Property(seed = "7", tries = 700)
  void oneMoreOrderIsTheFiniteDifference(@ForAll("kernels") Case given, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] s = random.doubles(given.dimension, 0.4, 0.6).toArray();
    double[] t =
        Arrays.stream(s)
            .map(x -> x + random.nextDouble(0.05, 0.35) * (random.nextBoolean() ? 1 : -1))
            .toArray();
    Derivative inS = allowed(given, random);
    Derivative inT = allowed(given, random);
    int axis = random.nextInt(given.dimension);
    DoubleUnaryOperator moved =
        step -> {
          double[] place = s.clone();
          place[axis] += step;
          return given.kernel.covariance(place, inS, t, inT);
        };
    double difference =
        (8 * (moved.applyAsDouble(STEP) - moved.applyAsDouble(-STEP))
                - (moved.applyAsDouble(2 * STEP) - moved.applyAsDouble(-2 * STEP)))
            / (12 * STEP);
    assertThat(given.kernel.covariance(s, inS.then(axis), t, inT))
        .isCloseTo(difference, within(1e-6 * (1 + Math.abs(difference))));
    double value = given.kernel.covariance(s, inS, t, inT);
    assertThat(given.kernel.covariance(t, inT, s, inS))
        .isCloseTo(value, within(1e-9 * (1 + Math.abs(value))));
    assertThat(given.kernel.covariance(s, Derivative.NONE, t, Derivative.NONE))
        .isCloseTo(given.kernel.covariance(s, t), within(1e-14));
  }

  @Property(seed = "7", tries = 300)
  void lagZeroIsTheLimitOfSmallLags(@ForAll("kernels") Case given, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] s = random.doubles(given.dimension, 0.4, 0.6).toArray();
    double[] t = Arrays.stream(s).map(x -> x + random.nextDouble(-1e-11, 1e-11)).toArray();
    Derivative inS = allowed(given, random);
    Derivative inT = allowed(given, random);
    double near = given.kernel.covariance(s, inS, t, inT);
    assertThat(given.kernel.covariance(s, inS, s, inT))
        .isCloseTo(near, within(1e-6 * (1 + Math.abs(near))));
  }

  @Property(seed = "7", tries = 100)
  void anotherObservationNeverRaisesTheError(@ForAll("kernels") Case given, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Model model =
        Model.of(given.kernel)
            .withTrend(random.nextBoolean() ? Trend.constant() : Trend.of("1", "x"));
    List<Observation> observations = new ArrayList<>();
    for (double x : Agreement.spread(random, 5)) {
      double[] place = random.doubles(given.dimension).toArray();
      place[0] = x;
      observations.add(
          new Observation(
              Site.at(place),
              0,
              observations.size() < 2 ? Derivative.NONE : allowed(given, random)));
    }
    Observation target =
        new Observation(
            Site.at(random.doubles(given.dimension).toArray()), 0, allowed(given, random));
    double[] errors =
        IntStream.rangeClosed(2, 5)
            .mapToDouble(
                size ->
                    Agreement.FAST
                        .predictor(model, Design.observing(observations.subList(0, size)))
                        .error(target))
            .toArray();
    for (int k = 1; k < errors.length; k++) {
      assertThat(errors[k]).isLessThanOrEqualTo(errors[k - 1] + 1e-10);
    }
  }

  @Test
  void refusesADerivativeThatTheFieldLacks() {
    Design slopes = Design.product(List.of(Axis.at(0, 1).withSlopes()));
    assertThatThrownBy(() -> Agreement.FAST.predictor(Model.of(Kernels.exponential(1)), slopes))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("has no derivative");
    for (Axis axis : List.of(Axis.at(0, 1), Axis.continuous(0, 1))) {
      Predictor predictor =
          Agreement.FAST.predictor(Model.of(Kernels.exponential(1)), Design.product(List.of(axis)));
      assertThatThrownBy(() -> predictor.error(Observation.at(0.5).differentiated(1)))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("has no derivative");
    }
  }
}
