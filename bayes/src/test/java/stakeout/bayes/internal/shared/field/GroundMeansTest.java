package stakeout.bayes.internal.shared.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import stakeout.bayes.FittedField;
import stakeout.bayes.Transform;
import stakeout.core.Approximation;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Quadrature;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.core.internal.shared.criteria.SiteErrors;
import stakeout.core.internal.shared.vecchia.JointErrors;
import stakeout.kernels.Kernels;

/** Conditional simulation, on fields whose model is known. */
class GroundMeansTest {
  private static final Model MODEL = Model.of(Kernels.exponential(4)).withNugget(0.1);
  private static final int STATIONS = 40;

  private final SplittableRandom random = new SplittableRandom(7);
  private final List<Site> sites =
      Stream.generate(() -> Site.at(random.nextDouble(), random.nextDouble())).limit(160).toList();
  private final Matrix root =
      Factor.of(Gram.ofObservations(MODEL, SiteErrors.values(sites)), LinearAlgebra.portable())
          .lower();

  private double[] truth() {
    return LinearAlgebra.portable()
        .product(root, JointErrors.normals(random, sites.size(), 1))
        .data;
  }

  private SurveyField field(double[] levels, Transform transform) {
    return new SurveyField(
        MODEL,
        Data.of(Design.of(sites.subList(0, STATIONS)), Arrays.copyOf(levels, STATIONS)),
        ValueScale.inDataUnits(transform),
        MapRules.of(MapRules.Trust.STATED),
        Solvers.dense().using(Approximation.automatic()),
        List.of());
  }

  @Test
  void drawsHaveTheMapsMomentsAndKeepTheStations() {
    double[] levels = truth();
    SurveyField field = field(levels, Transform.LOG);
    List<Site> places = List.of(sites.get(3), sites.get(100), Site.at(1.1, 0.5));
    double[][] draws = field.simulate(places, 20_000, 1);
    assertThat(Vectors.column(draws, 0))
        .containsExactly(Vectors.filled(draws.length, Math.exp(levels[3])), within(1e-8));
    for (int k = 1; k < places.size(); k++) {
      FittedField.Prediction mapped = field.predict(places).get(k);
      assertThat(StatUtils.mean(Vectors.column(draws, k)))
          .isCloseTo(mapped.mean(), withinPercentage(3));
      assertThat(Math.sqrt(StatUtils.variance(Vectors.column(draws, k))))
          .isCloseTo(mapped.error(), withinPercentage(10));
    }
    assertThat(field.simulate(places, 60, 5))
        .isDeepEqualTo(field.simulate(places, 60, 5))
        .isNotEqualTo(field.simulate(places, 60, 6));
  }

  @Test
  void intervalsHoldTheTruthAboutAsOftenAsTheySay() {
    int fields = 60;
    int[] held = new int[2];
    for (int k = 0; k < fields; k++) {
      double[] levels = truth();
      GroundMeans means =
          new GroundMeans(
              field(levels, Transform.LOG).map(),
              List.of(new GroundMeans.Part(Quadrature.of(sites), 1)),
              Optional.empty(),
              Optional.of(1.0),
              0.7,
              k);
      double[] real = {
        Arrays.stream(levels).map(Math::exp).average().orElseThrow(),
        Arrays.stream(levels).map(y -> y > 0 ? 1 : 0).average().orElseThrow()
      };
      for (GroundMeans.Of of : GroundMeans.Of.values()) {
        GroundMeans.Interval found = means.intervals(of).get(0);
        held[of.ordinal()] +=
            found.low() <= real[of.ordinal()] && real[of.ordinal()] <= found.high() ? 1 : 0;
      }
    }
    // Real ground is allowed for, so under the true model they are a little wide.
    assertThat(Arrays.stream(held).boxed())
        .allSatisfy(count -> assertThat(count / (double) fields).isBetween(0.65, 0.95));
  }

  @Test
  void stationsOnTheOtherSideMoveTheChance() {
    List<SideBias.Case> mostlyAbove =
        IntStream.range(0, 2000).mapToObj(k -> new SideBias.Case(0, k % 4 > 0)).toList();
    assertThat(SideBias.of(mostlyAbove).chance(0)).isCloseTo(0.75, within(0.01));
    assertThat(SideBias.of(List.of()).chance(0)).isEqualTo(0.5);
  }
}
