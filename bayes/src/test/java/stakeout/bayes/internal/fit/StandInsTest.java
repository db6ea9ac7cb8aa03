package stakeout.bayes.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import stakeout.bayes.Fitter;
import stakeout.bayes.Surveys;
import stakeout.core.Approximation;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.kernels.Kernels;

class StandInsTest {
  private static final Model TRUTH = Model.of(Kernels.exponential(4)).withNugget(0.2);

  private static StandIns settled(Model model, Data data, Approximation rule) {
    return StandIns.atLimits(data).under(model, rule, () -> false);
  }

  @Property(seed = "1", tries = 6)
  void theLikelihoodAndTheExpectationsAreThoseOfRejectionSampling(@ForAll long seed) {
    Random random = new Random(seed);
    Model model = TRUTH.withKnownMean();
    List<Site> sites = Surveys.scattered(random, 4).stream().map(s -> s.nonDetect(true)).toList();
    double[] limits = Vectors.of(4, i -> 0.8 * random.nextDouble() - 0.2);
    Matrix lower =
        Factor.of(
                Gram.ofObservations(model, Design.of(sites).observations()),
                LinearAlgebra.portable())
            .lower();
    int draws = 200_000;
    int kept = 0;
    double[] sums = new double[4];
    for (int k = 0; k < draws; k++) {
      double[] white = Vectors.of(4, i -> random.nextGaussian());
      double[] values = Vectors.of(4, i -> Matrix.dot(lower.row(i), white));
      if (IntStream.range(0, 4).allMatch(i -> values[i] < limits[i])) {
        kept++;
        Vectors.add(sums, 1, values);
      }
    }
    StandIns standIns = settled(model, Data.of(Design.of(sites), limits), Approximation.exact());
    Data noisy = standIns.data();
    Conditioning system =
        Conditioning.of(model, noisy.design().observations(), LinearAlgebra.portable());
    assertThat(
            Evaluation.of(system, noisy.values(), false).logLikelihood(1) + standIns.correction())
        .isCloseTo(Math.log((double) kept / draws), within(0.04));
    assertThat(standIns.expected().values())
        .containsExactly(Vectors.scale(sums, 1.0 / kept), within(0.03));
  }

  @Property(seed = "2", tries = 4)
  void vecchiaAgreesWithTheDenseSolver(@ForAll long seed) {
    Random random = new Random(seed);
    List<Site> sites = Surveys.scattered(random, 150);
    double[] values = Surveys.draw(TRUTH, sites, random);
    Data data = Surveys.censored(sites, values, StatUtils.percentile(values, 40));
    assertThat(settled(TRUTH, data, Approximation.vecchia()).expected().values())
        .containsExactly(
            settled(TRUTH, data, Approximation.exact()).expected().values(), within(0.06));
  }

  @Test
  void aFitWithHalfTheValuesBelowTheLimitFindsTheVarianceThatSubstitutionLoses() {
    Random random = new Random(3);
    Model rough = Model.of(Kernels.exponential(12)).withNugget(0.2);
    List<Site> sites = Surveys.scattered(random, 300);
    double[] values = Surveys.draw(rough, sites, random);
    Data data = Surveys.censored(sites, values, StatUtils.percentile(values, 50));
    Observation any = Observation.at(sites.get(0));
    ToDoubleFunction<Data> variance =
        given -> Gram.variance(Fitter.of(rough).fit(given).model(), any);
    double whole = variance.applyAsDouble(Data.of(Design.of(sites), values));
    assertThat(variance.applyAsDouble(data) / whole).isBetween(0.8, 1.25);
    assertThat(variance.applyAsDouble(Data.of(Design.of(sites), data.values())) / whole)
        .isLessThan(0.5);
  }

  @Test
  void tooFewDetectionsAreRefused() {
    List<Site> sites = Surveys.scattered(new Random(4), 20);
    Data data = Surveys.censored(sites, Vectors.of(20, i -> i), 17.5);
    assertThatThrownBy(() -> Fitter.of(TRUTH).fit(data))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("2 of the 20 values are above their detection limits");
  }

  @Test
  void aTruncationIsContinuousWhereItsSeriesTakesOver() {
    Truncation near = Truncation.below(-25 + 1e-9);
    Truncation far = Truncation.below(-25 - 1e-9);
    assertThat(far.logChance()).isCloseTo(near.logChance(), within(1e-6));
    assertThat(far.varianceRemoved()).isCloseTo(near.varianceRemoved(), within(1e-6));
    assertThat(Truncation.below(-1000).depth()).isCloseTo(1000.001, within(1e-5));
  }
}
