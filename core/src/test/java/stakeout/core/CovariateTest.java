package stakeout.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Covariates that are known at any place, and noise that belongs to one observation. */
class CovariateTest {
  private static final Covariate HEIGHT =
      x -> x[0] < 0 ? Double.NaN : 2 + Math.sin(3 * x[0]) * x[1];

  private static double error(Model model, List<Observation> observations) {
    return Solvers.dense()
        .predictor(model, Design.observing(observations))
        .error(Observation.at(0.3, 0.6));
  }

  @Test
  void aSitesOwnValueComesBeforeTheField() {
    Trend trend = Trend.known().plusCovariate("z (m)").reading("z (m)", HEIGHT);
    Trend.Term term = trend.terms(2).get(0);
    assertThat(trend.covariates(2)).isEmpty();
    assertThat(term.value(Site.at(0, 1), Derivative.NONE)).isEqualTo(2);
    assertThat(term.value(Site.at(0, 1).withCovariate("z (m)", 7), Derivative.NONE)).isEqualTo(7);
    assertThatThrownBy(() -> term.value(Site.at(-1, 1), Derivative.NONE))
        .hasMessageContaining("'z (m)', which (-1, 1) lacks");
  }

  @Property(seed = "1", tries = 20)
  void slopesAgreeWithDifferences(@ForAll long seed) {
    double[] x = new SplittableRandom(seed).doubles(2, 0.1, 1).toArray();
    Trend.Term term = Trend.of("x*sqrt(h)*h^2").reading("h", HEIGHT).terms(2).get(0);
    double change =
        term.value(Site.at(x[0] + 1e-5, x[1]), Derivative.NONE)
            - term.value(Site.at(x[0] - 1e-5, x[1]), Derivative.NONE);
    assertThat(term.value(Site.at(x), Derivative.along(0))).isCloseTo(change / 2e-5, within(1e-6));
  }

  @Property(seed = "2", tries = 10)
  void ownNoiseAddsToTheModels(@ForAll long seed) {
    List<Observation> plain = TestKernels.inSquare(6, new SplittableRandom(seed));
    Model model = Model.of(TestKernels.MATERN);
    assertThat(error(model.withNoise(0.1), plain.stream().map(o -> o.withNoise(0.2)).toList()))
        .isCloseTo(error(model.withNoise(0.3), plain), within(1e-12));
  }

  @Test
  void twoReadingsHalveTheNoise() {
    Model model = Model.of(TestKernels.MATERN);
    Observation here = Observation.at(0.3, 0.6);
    assertThat(error(model, List.of(here.withNoise(0.2), here.withNoise(0.2))))
        .isCloseTo(0.1, within(1e-12));
    assertThatThrownBy(() -> here.withNoise(-1))
        .hasMessageContaining("the noise at (0.3, 0.6) is -1");
  }

  @Test
  void jointErrorsGiveTheErrorOfADifference() {
    Predictor predictor =
        Solvers.dense()
            .predictor(
                Model.of(TestKernels.MATERN),
                Design.observing(TestKernels.inSquare(6, new SplittableRandom(1))));
    List<Observation> pair = List.of(Observation.at(0.1, 0.2), Observation.at(0.2, 0.2));
    double[][] joint = predictor.errorCovariance(pair);
    SignedMeasure difference =
        SignedMeasure.of(List.of(new Atom(pair.get(0), 1), new Atom(pair.get(1), -1)));
    assertThat(joint[0][0] + joint[1][1] - 2 * joint[0][1])
        .isCloseTo(predictor.error(difference), within(1e-12));
  }
}
