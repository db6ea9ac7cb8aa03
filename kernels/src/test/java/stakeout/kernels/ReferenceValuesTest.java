package stakeout.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import stakeout.core.Axis;
import stakeout.core.Criteria;
import stakeout.core.Derivative;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.Trend;

class ReferenceValuesTest {
  private static final Domain SQUARE = Domain.box(new double[] {0, 1}, new double[] {0, 1});

  private static Design grid(int size) {
    Axis axis = Axis.at(IntStream.range(0, size).mapToDouble(i -> i / (size - 1.0)).toArray());
    return Design.product(List.of(axis, axis));
  }

  @Test
  void craryPair() {
    Model model = Model.of(Kernels.gaussian(1));
    Design pair = Design.of(List.of(Site.at(-0.5479848), Site.at(0.5479848)));
    Domain line = Domain.interval(-1, 1);
    assertThat(Criteria.imspe(line).score(model, pair, Solvers.dense()).value())
        .isCloseTo(0.104338053694, within(1e-11));
    assertThat(Criteria.smspe(line).score(model, pair, Solvers.dense()).value())
        .isCloseTo(0.369146653394, within(1e-11));
  }

  @Test
  void maternOnTheSquare() {
    Model model = Model.of(Kernels.matern(1.5, 6)).withNoise(0.01);
    assertThat(Criteria.imspe(SQUARE).score(model, grid(3), Solvers.dense()).value())
        .isCloseTo(0.418193612538, within(1e-6));
    assertThat(Criteria.smspe(SQUARE).score(model, grid(3), Solvers.dense()).value())
        .isCloseTo(0.621003384598, within(1e-6));
  }

  @Test
  void maternOfAnyOrder() {
    double[] origin = {0};
    assertThat(Kernels.matern(200, 1).covariance(origin, new double[] {20}))
        .isCloseTo(0.60539324079, within(1e-11));
    assertThat(Kernels.matern(100, 1).covariance(origin, new double[] {0.0141421356}))
        .isCloseTo(0.99999949495, within(1e-11));
    assertThat(Kernels.matern(1, 1).covariance(origin, origin)).isEqualTo(1);
    assertThat(Kernels.matern(2.5, 1).covariance(origin, new double[] {Math.sqrt(5)}))
        .isCloseTo(0.52399, within(1e-5));
  }

  @Property(seed = "1", tries = 200)
  void theGeneralMaternMeetsTheClosedForms(
      @ForAll @IntRange(min = 0, max = 5) int degree,
      @ForAll @DoubleRange(min = -12, max = 4) double logLag,
      @ForAll @IntRange(min = 0, max = 2) int order) {
    double[] lag = {Math.exp(logLag)};
    Derivative derivative = Derivative.of(Math.min(order, 2 * degree + 1));
    double closed =
        Kernels.matern(degree + 0.5, 1).covariance(lag, derivative, new double[1], Derivative.NONE);
    double general =
        Kernels.matern(Math.nextUp(degree + 0.5), 1)
            .covariance(lag, derivative, new double[1], Derivative.NONE);
    assertThat(general).isCloseTo(closed, within(2e-14));
  }

  @Test
  void anisotropyFollowsGstat() {
    Kernel kernel = Kernels.exponential(1).withRange(100).withAnisotropy(30, 0.5);
    assertThat(kernel.covariance(new double[2], new double[] {50, 86.6}))
        .isCloseTo(0.368, within(5e-4));
  }

  @Test
  void degreesBecomeKilometresAcrossTheDateLine() {
    Kernel kernel = Kernels.exponential(1).withRange(100).onGlobe(180, 60);
    assertThat(
            -100 * Math.log(kernel.covariance(new double[] {179.5, 60}, new double[] {-179.5, 60})))
        .isCloseTo(55.6, within(0.05));
    assertThat(-100 * Math.log(kernel.covariance(new double[] {0, 60}, new double[] {0, 61})))
        .isCloseTo(111.2, within(0.05));
  }

  @Test
  void largeCoordinatesCostNoDigits() {
    List<Site> sites =
        grid(3).sites().stream()
            .map(s -> Site.at(500000 + 100 * s.coordinate(0), 5000000 + 100 * s.coordinate(1)))
            .toList();
    Predictor predictor =
        Solvers.dense()
            .predictor(
                Model.of(Kernels.exponential(0.02)).withTrend(Trend.linear()), Design.of(sites));
    assertThat(predictor.error(Observation.at(500025, 5000025)))
        .isCloseTo(0.5085403641, within(1e-10));
    assertThat(predictor.errors(sites.stream().map(Observation::at).toList())).containsOnly(0);
  }

  @Test
  void gradientsUnderAnIsotropicKernel() {
    List<Observation> observations =
        Stream.of(Observation.at(0.1, 0.2), Observation.at(0.8, 0.3), Observation.at(0.4, 0.9))
            .flatMap(o -> Stream.of(o, o.differentiated(1), o.differentiated(0, 1)))
            .toList();
    Predictor predictor =
        Solvers.dense()
            .predictor(
                Model.of(Kernels.matern(2.5, 1).withTheta(3, 5)), Design.observing(observations));
    assertThat(predictor.error(Observation.at(0.5, 0.5))).isCloseTo(0.0797398637832, within(1e-11));
    assertThat(predictor.error(Observation.at(0.5, 0.5).differentiated(0, 1)))
        .isCloseTo(2.11040209079, within(1e-10));
  }
}
