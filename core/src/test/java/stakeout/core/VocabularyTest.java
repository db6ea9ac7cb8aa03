package stakeout.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Models, designs, trends and data: what they mean, and what they refuse. */
class VocabularyTest {
  private static final Model MODEL = Model.of(TestKernels.MATERN);

  @Test
  void aKeyMeansAParameterWithOrWithoutItsPartAndAxis() {
    Parameter rate = Parameter.positive("theta[1]", 2).within("part2");
    assertThat(List.of("range", "theta[1]", "part2.range")).allMatch(rate::matches);
    assertThat(List.of("theta[0]", "part1.theta", "nu")).noneMatch(rate::matches);
  }

  @Test
  void undeclaredRolesGoByTheUsualNames() {
    assertThat(
            Stream.of("part2.variance", "variance2", "nugget2", "noise", "theta[0]", "rho", "sill")
                .map(name -> MODEL.role(Parameter.positive(name, 1)).name()))
        .containsExactly(
            "VARIANCE", "SECONDARY_VARIANCE", "NUGGET", "NOISE", "RATE", "OTHER", "OTHER");
  }

  @Test
  void aTermIsDifferentiatedAsWritten() {
    Trend.Term term = Trend.of("x^2*log(y)").terms(2).get(0);
    assertThat(term.value(Site.at(3, 2), Derivative.of(1, 1))).isCloseTo(3, within(1e-12));
    assertThatThrownBy(() -> Trend.of("x+y")).hasMessageContaining("'x+y' cannot be read");
  }

  @Test
  void aProductWithSlopesObservesEveryMixedDerivative() {
    Axis axis = Axis.at(0, 1).withSlopes();
    Design design = Design.product(List.of(axis, axis));
    assertThat(design.sites()).hasSize(4);
    assertThat(design.observations())
        .hasSize(16)
        .contains(Observation.at(1, 0).differentiated(1, 1));
  }

  @Test
  void twoValuesAtOnePlaceNeedRoomToDiffer() {
    Data data = Data.of(Design.of(List.of(Site.at(0), Site.at(0))), 1, 2);
    assertThatThrownBy(() -> data.distinct(MODEL)).hasMessageContaining("have the values 1 and 2");
    assertThat(data.distinct(MODEL.withNoise(0.1)).values()).containsExactly(1, 2);
  }

  @Test
  void sitesOnALineCannotGiveAPlane() {
    Design line = Design.of(List.of(Site.at(0, 0), Site.at(1, 1), Site.at(2, 2), Site.at(3, 3)));
    assertThatThrownBy(() -> Solvers.dense().predictor(MODEL.withTrend(Trend.linear()), line))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cannot be estimated");
  }

  @Test
  void aSingularMatrixIsRefusedAndNotMended() {
    Design pair = Design.of(List.of(Site.at(0), Site.at(1e-9)));
    assertThatThrownBy(() -> Solvers.dense().predictor(Model.of(TestKernels.GAUSSIAN), pair))
        .isInstanceOf(NumericalException.class);
  }
}
