package stakeout.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import stakeout.bayes.internal.shared.Parameters;
import stakeout.core.Axis;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.core.Prior;
import stakeout.core.Score;
import stakeout.core.Solvers;
import stakeout.kernels.Kernels;
import stakeout.kernels.KernelsModule;

class PriorsTest {
  private static final Model MODEL = Model.of(Kernels.matern(1.5, 3)).withNugget(0.1);

  private static double mean(Prior prior, ToDoubleBiFunction<Double, Double> ofThetaAndNugget) {
    return prior
        .mean(
            MODEL,
            m ->
                new Score(
                    ofThetaAndNugget.applyAsDouble(Parameters.get(m, "theta").value(), m.nugget(0)),
                    0,
                    "",
                    List.of()))
        .value();
  }

  @Test
  void eachFamilyHasItsKnownMoments() {
    assertThat(mean(Priors.uniform("theta", 1, 4), (t, n) -> 1 / t))
        .isCloseTo(Math.log(4) / 3, within(1e-8));
    assertThat(mean(Priors.logUniform("theta", 1, 100), (t, n) -> t))
        .isCloseTo(99 / Math.log(100), within(1e-6));
    assertThat(mean(Priors.gamma("theta", 0.7, 3), (t, n) -> Math.exp(-t)))
        .isCloseTo(Math.pow(0.75, 0.7), within(1e-7));
    assertThat(mean(Priors.logNormal("theta", 1, 0.5), (t, n) -> t * t))
        .isCloseTo(Math.exp(2.5), within(1e-6));
    assertThat(mean(Priors.values("theta", 1, 2, 2), (t, n) -> t))
        .isCloseTo(5.0 / 3, within(1e-12));
    assertThat(
            mean(
                Priors.gamma("theta", 9, 3).and(Priors.uniform("nugget", 0, 1)),
                (t, n) -> Math.pow(t + n, 2)))
        .isCloseTo(10 + 3 + 1.0 / 3, within(1e-6));
  }

  @Property(seed = "1", tries = 20)
  void theClosedFormsAgreeWithQuadratureOfTheDenseSolver(
      @ForAll long seed, @ForAll boolean maximum) {
    SplittableRandom random = new SplittableRandom(seed);
    Domain line = Domain.interval(2, 5);
    Design design =
        Design.product(
            List.of(Axis.at(2, random.nextDouble(2.1, 3.4), random.nextDouble(3.6, 4.9), 5)));
    double from = random.nextDouble(0.1, 5);
    Criterion risk =
        (maximum ? Criteria.smspe(line) : Criteria.imspe(line))
            .under(Priors.uniform("theta", from, from + random.nextDouble(0.1, 9)));
    Model model = Model.of(Kernels.exponential(1).withVariance(2)).withKnownMean();
    assertThat(risk.score(model, design, Solvers.of(KernelsModule.solvers())).value())
        .isCloseTo(risk.score(model, design, Solvers.dense()).value(), withinPercentage(1e-5));
  }

  @Test
  void anUnboundedPriorHasNoWorstCase() {
    assertThatThrownBy(() -> Priors.gamma("theta", 2, 1).support(MODEL, 5))
        .hasMessageContaining("unbounded");
  }
}
