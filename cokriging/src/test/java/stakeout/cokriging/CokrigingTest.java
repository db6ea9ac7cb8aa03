package stakeout.cokriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.Trend;
import stakeout.kernels.Kernels;

class CokrigingTest {
  private static final Kernel PRIMARY = Kernels.exponential(3).withVariance(1.5);
  private static final Design SITES =
      Design.of(DoubleStream.of(0, 0.2, 0.7, 1).mapToObj(Site::at).toList());
  private static final Design BOTH =
      SITES.plus(
          Design.observing(SITES.observations().stream().map(o -> o.ofVariable(1)).toList()));
  private static final Model PROPORTIONAL = Model.of(Cokriging.proportional(PRIMARY, 0.7, 2));
  private static final Solvers SOLVERS = Solvers.of(List.of(Reduction.solver()));
  private static final Observation TARGET = Observation.at(0.45);

  @Test
  void theReductionRunsForEveryModelOfTheLemma() {
    Stream.of(
            Cokriging.generalizedMarkov(PRIMARY, 0.8, 2, Kernels.white()),
            Cokriging.proportional(PRIMARY, 0.7, 2),
            Cokriging.matHalf(0.1, 1, 0.5, 2),
            Cokriging.matThreeHalves(0.1, 1, 0.5, 2),
            Cokriging.matInfinity(0.01, 1, 0.5, 2),
            Cokriging.ns1(PRIMARY, 0.7, 2))
        .map(Model::of)
        .forEach(
            model -> {
              Predictor reduced = SOLVERS.predictor(model, BOTH);
              assertThat(reduced.solver()).startsWith("reduction");
              assertThat(reduced.error(TARGET))
                  .isCloseTo(Solvers.dense().predictor(model, BOTH).error(TARGET), within(1e-9));
            });
  }

  @Test
  void itStaysOffWhereTheSecondaryHelps() {
    assertHelps(PROPORTIONAL.withNoise(0.1), BOTH, "noise");
    assertHelps(PROPORTIONAL.withNugget(0.1), BOTH, "nugget");
    assertHelps(
        PROPORTIONAL,
        BOTH.plus(Design.observing(List.of(Observation.at(0.5).ofVariable(1)))),
        "where the primary is not");
    assertHelps(PROPORTIONAL.withTrend(Trend.linear()), BOTH, "does not span");
    assertHelps(Model.of(Cokriging.ns2(PRIMARY, 0.5, 0.75, 2)), BOTH, "no multiple");
    assertHelps(Model.of(Cokriging.ns3(PRIMARY, 0.7, 2)), BOTH, "no multiple");
  }

  private static void assertHelps(Model model, Design design, String reason) {
    Predictor predictor = SOLVERS.predictor(model, design);
    assertThat(predictor.solver()).isEqualTo("dense");
    assertThat(Reduction.of(model, design).reason()).contains(reason);
    assertThat(predictor.error(TARGET))
        .isLessThan(SOLVERS.predictor(model, SITES).error(TARGET) - 1e-9);
  }

  @Test
  void invalidParametersAreRefusedWithTheLimit() {
    assertThatThrownBy(() -> Cokriging.generalizedMarkov(PRIMARY, 2, 1, Kernels.white()))
        .hasMessageContaining("= 6");
    assertThatThrownBy(() -> Cokriging.ns3(PRIMARY, 0.8, 1).checkDimension(2))
        .hasMessageContaining("0.745");
    assertThatThrownBy(() -> Cokriging.part(PRIMARY, new double[] {1, 2}, new double[] {2, 1}))
        .isInstanceOf(InputException.class);
  }

  @Test
  void aCoregionalisationTakesAnyNumberOfVariables() {
    Model three =
        Model.of(
            Cokriging.lmc(
                Cokriging.part(
                    Kernels.exponential(3),
                    new double[] {1.5, 0.7 * Math.sqrt(3), 0.6},
                    new double[] {0.7 * Math.sqrt(3), 2, 0.5},
                    new double[] {0.6, 0.5, 1})));
    Design elsewhere =
        SITES.plus(
            Design.observing(
                List.of(Observation.at(0.4).ofVariable(1), Observation.at(0.9).ofVariable(1))));
    double two = SOLVERS.predictor(three, elsewhere).error(TARGET);
    assertThat(two)
        .isCloseTo(SOLVERS.predictor(PROPORTIONAL, elsewhere).error(TARGET), within(1e-12));
    Design third =
        Design.observing(
            List.of(Observation.at(0.5).ofVariable(2), Observation.at(0).ofVariable(2)));
    assertThat(SOLVERS.predictor(three, elsewhere.plus(third)).error(TARGET)).isLessThan(two);
  }
}
