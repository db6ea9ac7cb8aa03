package stakeout.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import stakeout.bayes.internal.fit.LikelihoodProbe;
import stakeout.bayes.internal.shared.Parameters;
import stakeout.cokriging.Cokriging;
import stakeout.core.Approximation;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.Prior;
import stakeout.core.Solvers;
import stakeout.core.Trend;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.kernels.Kernels;

class FitterTest {
  static Data draw(Model truth, int sites, double unit, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Observation> observations = new ArrayList<>();
    for (int i = 0; i < sites; i++) {
      Observation value = Observation.at(unit * random.nextDouble(), unit * random.nextDouble());
      for (int variable = 0; variable < truth.covariance().variables(); variable++) {
        if (truth.covariance().variables() == 1 || i % 5 != variable) {
          observations.add(value.ofVariable(variable));
        }
      }
    }
    LinearAlgebra algebra = LinearAlgebra.portable();
    Matrix normals =
        Matrix.column(
            DoubleStream.generate(random::nextGaussian).limit(observations.size()).toArray());
    return Data.of(
        Design.observing(observations),
        algebra.product(
                Factor.of(Gram.ofObservations(truth, observations), algebra).lower(), normals)
            .data);
  }

  private static double estimate(Fit fit, String name) {
    return fit.parameters().stream()
        .filter(p -> p.name().equals(name))
        .findFirst()
        .orElseThrow()
        .value();
  }

  @Property(seed = "1", tries = 12)
  void noFitIsLessLikelyThanTheTruth(@ForAll long seed, @ForAll @IntRange(max = 5) int kind) {
    Kernel kernel =
        List.of(
                Kernels.exponential(4),
                Kernels.spherical(2),
                Kernels.matern(1.3, 9),
                Kernels.powerExponential(1.5, 9),
                Kernels.exponential(3).withAnisotropy(30, 0.4),
                Kernels.gaussian(1).withTheta(9, 40))
            .get(kind);
    Model truth = Model.of(kernel).withNugget(0.1);
    Data data = draw(truth, 60, 1, seed);
    assertThat(Fitter.of(truth).fit(data).logLikelihood())
        .isGreaterThan(Fitter.of(truth).estimating().fit(data).logLikelihood());
  }

  @Test
  void theUnitsOfTheDataDoNotMatter() {
    Fitter fitter = Fitter.of(Model.of(Kernels.exponential(1)));
    Fit plain = fitter.fit(draw(Model.of(Kernels.exponential(4)).withNugget(0.2), 80, 1, 3));
    Fit scaled =
        fitter.fit(
            draw(
                Model.of(Kernels.exponential(4e-6).withVariance(1e-10)).withNugget(0.2e-10),
                80,
                1e6,
                3));
    assertThat(estimate(scaled, "range") / 1e6)
        .isCloseTo(estimate(plain, "range"), withinPercentage(0.5));
    assertThat(estimate(scaled, "variance") * 1e10)
        .isCloseTo(estimate(plain, "variance"), withinPercentage(0.5));
  }

  @Property(seed = "2", tries = 20)
  void theLikelihoodsGradientMatchesFiniteDifferences(
      @ForAll long seed, @ForAll boolean restricted, @ForAll boolean sparse) {
    assertThat(
            LikelihoodProbe.gradientError(
                draw(Model.of(Kernels.exponential(4)).withNugget(0.2), 25, 1, seed),
                restricted,
                sparse ? Approximation.vecchia(6) : Approximation.exact()))
        .isLessThan(1e-5);
  }

  @Test
  void aJointFitFindsTheCorrelationThoughSomeSitesLackAVariable() {
    Data data = draw(Model.of(Cokriging.proportional(Kernels.exponential(5), 0.8, 3)), 100, 1, 4);
    Fit fit =
        Fitter.of(Model.of(Cokriging.proportional(Kernels.exponential(1), 0, 1)))
            .fixing("nugget", "nugget2")
            .fit(data);
    assertThat(estimate(fit, "correlation")).isCloseTo(0.8, within(0.1));
  }

  @Test
  void leavingOneOutIsPredictingFromTheRest() {
    Data data = draw(Model.of(Kernels.exponential(4)).withNugget(0.2), 30, 1, 5);
    Fit fit = Fitter.of(Model.of(Kernels.exponential(1)).withTrend(Trend.linear())).fit(data);
    List<Observation> all = data.design().observations();
    Data rest =
        Data.of(Design.observing(all.subList(1, 30)), Arrays.copyOfRange(data.values(), 1, 30));
    Predictor predictor = Solvers.dense().predictor(fit.model(), rest.design());
    LeaveOneOut.Case first = fit.leaveOneOut().cases().get(0);
    assertThat(first.residual())
        .isCloseTo(data.values()[0] - predictor.predict(all.subList(0, 1), rest)[0], within(1e-9));
    assertThat(first.standardError())
        .isCloseTo(Math.sqrt(predictor.error(all.get(0))), within(1e-9));
  }

  @Test
  void thePosteriorNarrowsAsDataGrow() {
    Model truth = Model.of(Kernels.exponential(8));
    ToDoubleFunction<Integer> spread =
        sites -> {
          Fit fit = Fitter.of(truth).fixing("nugget").fit(draw(truth, sites, 1, 6));
          List<Prior.Scenario> scenarios = fit.posterior().scenarios(fit.model(), 16);
          assertThat(scenarios.stream().mapToDouble(Prior.Scenario::weight).sum())
              .isCloseTo(1, within(1e-12));
          return scenarios.stream()
              .mapToDouble(
                  s ->
                      s.weight()
                          * Math.pow(Math.log(8 * Parameters.get(s.model(), "range").value()), 2))
              .sum();
        };
    assertThat(spread.applyAsDouble(150)).isLessThan(spread.applyAsDouble(12));
  }
}
