package stakeout.core.internal.shared.vecchia;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import stakeout.core.Approximation;
import stakeout.core.Atom;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.SignedMeasure;
import stakeout.core.Solvers;
import stakeout.core.TestKernels;
import stakeout.core.Trend;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.blup.CovarianceChange;
import stakeout.core.internal.shared.blup.KrigingPredictor;
import stakeout.core.internal.shared.blup.KrigingSystem;
import stakeout.core.internal.shared.blup.Replicates;

/** Vecchia's approximation and the merging of replicates, against the dense solver. */
class VecchiaTest {
  private static final Model MODEL =
      Model.of(TestKernels.matern(9, 1.7)).withTrend(Trend.linear()).withNugget(0.05);

  private static Conditioning dense(List<Observation> all) {
    return new KrigingSystem(MODEL, all, LinearAlgebra.portable());
  }

  private static void assertSame(Conditioning found, Conditioning exact, SplittableRandom random) {
    double[] values = random.doubles(exact.observations().size()).toArray();
    assertThat(found.logDeterminant()).isCloseTo(exact.logDeterminant(), within(1e-8));
    assertThat(found.logDeterminantOfTrend())
        .isCloseTo(exact.logDeterminantOfTrend(), within(1e-8));
    assertThat(found.dual(values).data).containsExactly(exact.dual(values).data, within(1e-8));
    assertThat(found.leftOutPrecisions()).containsExactly(exact.leftOutPrecisions(), within(1e-8));
    Conditioning simple =
        new KrigingSystem(MODEL.withKnownMean(), exact.observations(), LinearAlgebra.portable());
    assertThat(found.withKnownMean().dual(values).data)
        .containsExactly(simple.dual(values).data, within(1e-8));
    assertThat(found.inverseCovariance().data)
        .containsExactly(simple.inverseCovariance().data, within(1e-8));
    List<Observation> targets = new ArrayList<>(TestKernels.inSquare(5, random));
    targets.add(exact.observations().get(0));
    Predictor mine = new KrigingPredictor(found, List.of()).interpolating();
    Predictor theirs = new KrigingPredictor(exact, List.of()).interpolating();
    Data data = Data.of(Design.observing(exact.observations()), values);
    assertThat(mine.errors(targets)).containsExactly(theirs.errors(targets), within(1e-9));
    assertThat(mine.predict(targets, data))
        .containsExactly(theirs.predict(targets, data), within(1e-9));
    assertThat(mine.weights(targets.get(0)).atoms().stream().mapToDouble(Atom::weight).toArray())
        .containsExactly(
            theirs.weights(targets.get(0)).atoms().stream().mapToDouble(Atom::weight).toArray(),
            within(1e-9));
  }

  @Property(seed = "1", tries = 15)
  void withEveryEarlierObservationItIsExact(
      @ForAll long seed,
      @ForAll @IntRange(min = 5, max = 40) int size,
      @ForAll boolean restricted) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Observation> all =
        TestKernels.inSquare(size, random).stream()
            .map(o -> o.withNoise(random.nextDouble(0.1)))
            .toList();
    Conditioning sparse =
        CovarianceSolver.of(MODEL, all, Approximation.vecchia(size - 1), 1).under(MODEL);
    assertThat(sparse.solver()).isEqualTo("vecchia");
    assertSame(sparse, dense(all), random);
    List<CovarianceChange> changes =
        List.of(
            new CovarianceChange(Model.of(TestKernels.GAUSSIAN).covariance().terms(), o -> 0),
            new CovarianceChange(List.of(), o -> 1));
    double[] values = random.doubles(size).toArray();
    assertThat(sparse.slopes(restricted).gradient(changes, values, 2).slopes())
        .containsExactly(
            dense(all).slopes(restricted).gradient(changes, values, 2).slopes(), within(1e-7));
    assertThat(sparse.slopes(false).information(changes).data)
        .containsExactly(dense(all).slopes(false).information(changes).data, within(1e-6));
  }

  @Property(seed = "2", tries = 10)
  void replicatesActAsTheirMeans(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Observation> sites = TestKernels.inSquare(15, random);
    List<Observation> all =
        random.ints(50, 0, 15).mapToObj(i -> sites.get(i).withNoise(random.nextDouble())).toList();
    Conditioning merged = Conditioning.of(MODEL, all, LinearAlgebra.portable());
    assertThat(merged).isInstanceOf(Replicates.class);
    assertSame(merged, dense(all), random);
  }

  @Test
  void errorsAreWithinOnePercentAndDoNotDependOnTheOtherTargets() {
    SplittableRandom random = new SplittableRandom(3);
    Design design =
        Design.observing(
            TestKernels.inSquare(1000, random).stream()
                .filter(
                    o ->
                        Math.hypot(o.site().coordinate(0) - 0.5, o.site().coordinate(1) - 0.5)
                            > 0.2)
                .toList());
    List<Observation> targets = new ArrayList<>(TestKernels.inSquare(40, random));
    targets.add(Observation.at(-30, 2));
    Predictor local = Solvers.dense().using(Approximation.vecchia()).predictor(MODEL, design);
    double[] found = local.errors(targets);
    double[] exact = Solvers.dense().predictor(MODEL, design).errors(targets);
    IntStream.range(0, exact.length)
        .forEach(j -> assertThat(found[j]).isCloseTo(exact[j], withinPercentage(1)));
    assertThat(local.error(targets.get(7))).isCloseTo(found[7], within(1e-12));
  }

  @Test
  void rememberedErrorsTellATargetAtASiteFromThatSite() {
    List<Observation> all = TestKernels.inSquare(220, new SplittableRandom(5));
    Predictor local =
        Solvers.dense().using(Approximation.vecchia()).predictor(MODEL, Design.observing(all));
    double[] apart = local.errors(all);
    assertThat(Arrays.stream(apart)).allMatch(error -> error > MODEL.nugget(0));
    assertThat(local.interpolating().errors(all)).containsOnly(0);
    assertThat(local.errors(all)).containsExactly(apart);
  }

  @Test
  void aKernelThatIsNotKnownToBeLocalIsApproximatedOnlyOnRequest() {
    Design design = Design.observing(TestKernels.inSquare(20, new SplittableRandom(4)));
    assertThat(Solvers.dense().using(Approximation.above(5)).predictor(MODEL, design).solver())
        .isEqualTo("dense");
    assertThatThrownBy(
            () ->
                Solvers.dense()
                    .using(Approximation.vecchia())
                    .predictor(MODEL, design)
                    .error(SignedMeasure.average(design.sites())))
        .hasMessageContaining("solver: exact");
  }
}
