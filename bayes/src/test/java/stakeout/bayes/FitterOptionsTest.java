package stakeout.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stakeout.core.Approximation;
import stakeout.core.Axis;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.core.Predictor;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.KrigingSystem;
import stakeout.kernels.Kernels;
import stakeout.kernels.KernelsModule;

/** Approximate, warm and interrupted fits, declared roles, and noise that differs by row. */
class FitterOptionsTest {
  private static final Model FORM = Model.of(Kernels.exponential(1));
  private static final Data DATA = draw();
  private static final Fit EXACT = Fitter.of(FORM).fit(DATA);

  private static Data draw() {
    SplittableRandom random = new SplittableRandom(1);
    Design design =
        Design.of(
            Stream.generate(() -> Site.at(random.nextDouble(), random.nextDouble()))
                .limit(140)
                .toList());
    LinearAlgebra algebra = LinearAlgebra.portable();
    Matrix lower =
        KrigingSystem.factorise(
                Model.of(Kernels.exponential(5)).withNugget(0.2), design.observations(), algebra)
            .lower();
    return Data.of(
        design,
        algebra
            .product(
                lower,
                Matrix.column(DoubleStream.generate(random::nextGaussian).limit(140).toArray()))
            .scale(1e4)
            .data);
  }

  private record Spelled(double sill, double reach) implements Kernel {
    @Override
    public double covariance(double[] s, double[] t) {
      return sill * Math.exp(-Math.hypot(s[0] - t[0], s[1] - t[1]) / reach);
    }

    @Override
    public List<Parameter> parameters() {
      return List.of(Parameter.positive("sill", sill), Parameter.positive("reach", reach));
    }

    @Override
    public ParameterRole role(Parameter parameter) {
      return parameter.name().equals("sill") ? ParameterRole.VARIANCE : ParameterRole.RANGE;
    }

    @Override
    public Kernel with(String parameter, double value) {
      return parameter.equals("sill") ? new Spelled(value, reach) : new Spelled(sill, value);
    }
  }

  @Test
  void declaredRolesLetOtherNamesBeFittedInAnyUnits() {
    assertThat(Fitter.of(Model.of(new Spelled(1, 1))).fit(DATA).logLikelihood())
        .isCloseTo(EXACT.logLikelihood(), within(1e-4));
  }

  @Test
  void theApproximateFitIsCloseAndTheSameOnAnyNumberOfThreads() throws Exception {
    List<Fit> fits = new ArrayList<>();
    for (int threads : new int[] {1, 3}) {
      ForkJoinPool pool = new ForkJoinPool(threads);
      fits.add(pool.submit(() -> Fitter.of(FORM).using(Approximation.vecchia()).fit(DATA)).get());
      pool.shutdown();
    }
    assertThat(fits.get(0).solver()).isEqualTo("vecchia");
    assertThat(fits.get(0).logLikelihood())
        .isEqualTo(fits.get(1).logLikelihood())
        .isCloseTo(EXACT.logLikelihood(), within(0.2));
    assertThat(fits.get(0).leaveOneOut().rootMeanSquaredError())
        .isCloseTo(EXACT.leaveOneOut().rootMeanSquaredError(), withinPercentage(1));
  }

  @Test
  void aWarmFitReachesThePeak() {
    assertThat(Fitter.of(FORM.withNugget(1)).fromModel().fit(DATA).logLikelihood())
        .isCloseTo(EXACT.logLikelihood(), within(0.05));
  }

  @Test
  void aFitOutOfTimeGivesAModelAndSaysSo() {
    Fit fit = Fitter.of(FORM).until(() -> true).fit(DATA);
    assertThat(fit.stoppedEarly()).isTrue();
    assertThat(fit.logLikelihood()).isFinite().isLessThan(EXACT.logLikelihood());
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("time ran out"));
  }

  @Test
  void eachRowsOwnNoiseComesOutOfTheNugget() {
    double noise = EXACT.model().nugget(0) / 2;
    Design noisy =
        Design.observing(
            DATA.design().observations().stream().map(o -> o.withNoise(noise)).toList());
    assertThat(Fitter.of(FORM).fit(Data.of(noisy, DATA.values())).model().nugget(0))
        .isCloseTo(noise, withinPercentage(1));
  }

  @Test
  void aNoisyDerivativeCountsForLessAndRulesOutTheGridSolver() {
    Model model = Model.of(Kernels.gaussian(1)).withKnownMean().withNoiseOnDerivatives(2);
    Predictor predictor =
        Solvers.of(KernelsModule.solvers())
            .predictor(model, Design.product(List.of(Axis.at(0).withSlopes(), Axis.at(0))));
    // The value explains e⁻², and the slope, whose own variance is 2, explains 4e⁻²/(2 + 2).
    assertThat(predictor.error(Observation.at(1, 0)))
        .isCloseTo(1 - 2 * Math.exp(-2), within(1e-12));
  }
}
