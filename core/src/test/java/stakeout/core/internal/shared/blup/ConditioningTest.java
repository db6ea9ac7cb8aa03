package stakeout.core.internal.shared.blup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import stakeout.core.Covariance;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.Score;
import stakeout.core.Solvers;
import stakeout.core.TestKernels;
import stakeout.core.Trend;
import stakeout.core.internal.shared.algebra.LinearAlgebra;

/** Each quantity of the seam against its definition. */
class ConditioningTest {
  private static final Model MODEL =
      Model.of(TestKernels.MATERN).withTrend(Trend.linear()).withNugget(0.05);

  private static Conditioning of(Model model, List<Observation> observations) {
    return Conditioning.of(model, observations, LinearAlgebra.portable());
  }

  @Property(seed = "1", tries = 10)
  void leavingOneOutIsPredictingItFromTheRest(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Observation> all = TestKernels.inSquare(12, random);
    double[] values = random.doubles(12).toArray();
    Design rest = Design.observing(all.subList(1, 12));
    Predictor predictor = Solvers.dense().predictor(MODEL, rest);
    double precision = of(MODEL, all).leftOutPrecisions()[0];
    assertThat(1 / precision).isCloseTo(predictor.error(all.get(0)), within(1e-10));
    assertThat(values[0] - of(MODEL, all).dual(values).data[0] / precision)
        .isCloseTo(
            predictor
                .predict(all.subList(0, 1), Data.of(rest, Arrays.copyOfRange(values, 1, 12)))[0],
            within(1e-10));
  }

  @Property(seed = "2", tries = 10)
  void theDeterminantIsTheProductOfTheSuccessiveErrors(@ForAll long seed) {
    List<Observation> all = TestKernels.inSquare(8, new SplittableRandom(seed));
    double sum = Math.log(1.75);
    for (int i = 1; i < 8; i++) {
      sum +=
          Math.log(
              Solvers.dense()
                  .predictor(MODEL.withKnownMean(), Design.observing(all.subList(0, i)))
                  .error(all.get(i)));
    }
    assertThat(of(MODEL, all).logDeterminant()).isCloseTo(sum, within(1e-10));
  }

  @Property(seed = "3", tries = 10)
  void theInformationOfTheModelsOwnVarianceIsThatOfAnEqualKernel(
      @ForAll long seed, @ForAll boolean restricted) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Observation> all =
        TestKernels.inSquare(15, random).stream()
            .map(o -> o.withNoise(random.nextDouble(0.1)))
            .toList();
    LikelihoodSlopes slopes = of(MODEL, all).slopes(restricted);
    Function<Kernel, double[]> information =
        kernel ->
            slopes.information(
                    List.of(
                        new CovarianceChange(
                            List.of(new Covariance.Term(kernel, new double[][] {{0.7}})), o -> 0.2),
                        new CovarianceChange(
                            Model.of(TestKernels.GAUSSIAN).covariance().terms(), o -> 0)))
                .data;
    assertThat(information.apply(TestKernels.MATERN))
        .containsExactly(
            information.apply((s, t) -> TestKernels.MATERN.covariance(s, t)), within(1e-8));
  }

  @Test
  void aRepeatedSiteAddsAWarningAndChangesNoIntegral() {
    Kernel line = (s, t) -> Math.exp(-3 * Math.abs(s[0] - t[0]));
    Kernel product =
        new Kernel() {
          @Override
          public double covariance(double[] s, double[] t) {
            return Math.exp(-3 * MathArrays.distance1(s, t));
          }

          @Override
          public List<Kernel> factors(int dimension) {
            return List.of(line, line);
          }
        };
    Design once = Design.observing(TestKernels.inSquare(5, new SplittableRandom(1)));
    Criterion imspe = Criteria.imspe(Domain.box(new double[] {0, 1}, new double[] {0, 1}));
    Score twice = imspe.score(Model.of(product), once.plus(once), Solvers.dense());
    assertThat(twice.value())
        .isEqualTo(imspe.score(Model.of(product), once, Solvers.dense()).value());
    assertThat(twice.warnings()).hasSize(5);
  }
}
