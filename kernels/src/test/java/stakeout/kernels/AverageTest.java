package stakeout.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import stakeout.core.Atom;
import stakeout.core.Density;
import stakeout.core.Derivative;
import stakeout.core.Design;
import stakeout.core.Functional;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.SignedMeasure;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.Trend;
import stakeout.core.internal.shared.blup.Gram;

class AverageTest {
  private static final double[] UNIT = {0, 1};

  private static double covariance(Kernel kernel, Functional a, Functional b) {
    return Gram.entry(Model.of(kernel).covariance().terms(), a, b);
  }

  private static SignedMeasure cube(int dimension) {
    return SignedMeasure.average(Collections.nCopies(dimension, UNIT).toArray(double[][]::new));
  }

  @Test
  void matchesClosedFormsOnAnIntervalAtAnyRange() {
    for (double theta : new double[] {0.1, 3, 470, 1e6}) {
      Kernel kernel = Kernels.sum(Kernels.exponential(theta), Kernels.white());
      assertThat(covariance(kernel, cube(1), cube(1)))
          .isCloseTo(2 * (theta + Math.expm1(-theta)) / theta / theta, withinPercentage(1e-7));
      assertThat(covariance(kernel, Observation.at(0.3), cube(1)))
          .isCloseTo(
              -(Math.expm1(-0.3 * theta) + Math.expm1(-0.7 * theta)) / theta,
              withinPercentage(1e-7));
    }
    for (double range : new double[] {0.001, 0.2503, 0.999}) {
      assertThat(covariance(Kernels.triangular(1 / range), cube(1), cube(1)))
          .isCloseTo(range - range * range / 3, withinPercentage(1e-7));
      assertThat(covariance(Kernels.spherical(1 / range), cube(1), cube(1)))
          .isCloseTo(0.75 * range - 0.2 * range * range, withinPercentage(1e-8));
    }
    // With r = √h, ∫e^(−√h) dh = ∫2re⁻ʳ dr.
    assertThat(covariance(Kernels.powerExponential(0.5, 1), Observation.at(0), cube(1)))
        .isCloseTo(2 - 4 / Math.E, within(1e-11));
    assertThat(covariance(Kernels.brownian(), cube(1), cube(1))).isCloseTo(1.0 / 3, within(1e-13));
  }

  /** The mean distance between two points of a square, and Robbins's constant for a cube. */
  @Test
  void integratesAConeOverASquareAndACube() {
    Kernel distance = (s, t) -> MathArrays.distance(s, t);
    double inverseSinh = Math.log(1 + Math.sqrt(2));
    assertThat(covariance(distance, cube(2), cube(2)))
        .isCloseTo((2 + Math.sqrt(2) + 5 * inverseSinh) / 15, within(1e-10));
    assertThat(covariance(distance, Observation.at(0.5, 0.5), cube(2)))
        .isCloseTo((Math.sqrt(2) + inverseSinh) / 6, within(1e-10));
    assertThat(covariance(distance, cube(3), cube(3))).isCloseTo(0.6617071822671762, within(1e-7));
  }

  @Test
  void seesAShortRangeOnASquare() {
    double range = 0.002;
    assertThat(covariance(Kernels.spherical(1 / range), Observation.at(0.3, 0.9), cube(2)))
        .isCloseTo(Math.PI * range * range / 5, withinPercentage(1e-4));
    double theta = 300;
    assertThat(covariance(Kernels.exponential(theta), cube(2), cube(2)))
        .isCloseTo(
            2 * Math.PI / Math.pow(theta, 2) - 16 / Math.pow(theta, 3) + 12 / Math.pow(theta, 4),
            withinPercentage(1e-5));
  }

  @Test
  void theGeneralRuleAgreesWithTheOneAxisByAxis() {
    double[] tolerances = {1e-9, 1e-6, 1e-4};
    for (int dimension = 2; dimension <= 4; dimension++) {
      Kernel product =
          dimension == 2
              ? Kernels.product(Kernels.brownian(), Kernels.matern(1.5, 3))
              : Kernels.gaussian(3);
      Kernel opaque = Kernels.sum(product, Kernels.white().withVariance(1e-300));
      Observation site =
          Observation.at(new SplittableRandom(dimension).doubles(dimension).toArray());
      for (Functional other : List.of(site, cube(dimension))) {
        assertThat(covariance(opaque, other, cube(dimension)))
            .isCloseTo(
                covariance(product, other, cube(dimension)), within(tolerances[dimension - 2]));
      }
    }
  }

  @Test
  void anAverageHasNoShareInTheNugget() {
    Predictor predictor =
        Solvers.dense()
            .predictor(
                Model.of(Kernels.exponential(2)).withNugget(0.4),
                Design.of(List.of(Site.at(0), Site.at(1))));
    assertThat(predictor.error(SignedMeasure.average(List.of(Site.at(0.3)))))
        .isCloseTo(predictor.error(Observation.at(0.3)) - 0.4, within(1e-14));
  }

  @Test
  void theAverageOfASlopeIsADifference() {
    Predictor predictor =
        Solvers.dense()
            .predictor(
                Model.of(Kernels.matern(1.5, 2)).withTrend(Trend.linear()),
                Design.of(List.of(Site.at(0.2), Site.at(0.7))));
    SignedMeasure slope =
        SignedMeasure.of(List.of(), List.of(Density.of(x -> 1, UNIT).on(Derivative.of(1))));
    SignedMeasure difference =
        SignedMeasure.of(List.of(new Atom(Observation.at(1), 1), new Atom(Observation.at(0), -1)));
    assertThat(predictor.error(slope)).isCloseTo(predictor.error(difference), within(1e-11));
  }

  @Test
  void refusesWhatIsNoBoxOrNoSet() {
    assertThatThrownBy(() -> SignedMeasure.average(new double[] {2, 1}))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("lower first");
    assertThatThrownBy(() -> SignedMeasure.average(List.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no points");
    assertThatThrownBy(() -> cube(1).plus(cube(2)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("1 and 2 coordinates");
  }
}
