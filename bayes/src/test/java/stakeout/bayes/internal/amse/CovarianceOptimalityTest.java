package stakeout.bayes.internal.amse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import stakeout.bayes.internal.Slope;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.blup.KrigingSystem;
import stakeout.core.internal.shared.blup.Replicates;
import stakeout.kernels.Kernels;

class CovarianceOptimalityTest {
  private static final Model MODEL = Model.of(Kernels.exponential(3)).withNugget(0.3);
  private static final LinearAlgebra ALGEBRA = LinearAlgebra.portable();
  private static final CovarianceOptimality CRITERION =
      new CovarianceOptimality(
          Domain.box(new double[] {0, 1}, new double[] {0, 1}), List.of("range", "nugget"));

  private static List<Observation> scattered(int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> Observation.at(random.nextDouble(), random.nextDouble()))
        .limit(count)
        .toList();
  }

  private static double logDeterminant(List<Observation> design, Observation first) {
    List<Observation> changed = new ArrayList<>(design);
    changed.set(0, first);
    return CRITERION.logDeterminant(MODEL, changed, ALGEBRA, null);
  }

  @Property(seed = "1", tries = 10)
  void theGradientMatchesFiniteDifferences(@ForAll long seed) {
    List<Observation> design = scattered(9, seed);
    Matrix gradient = new Matrix(9, 2);
    CRITERION.logDeterminant(MODEL, design, ALGEBRA, gradient);
    double[] at = design.get(0).site().coordinates();
    double slope =
        (logDeterminant(design, Observation.at(at[0] + 1e-5, at[1]))
                - logDeterminant(design, Observation.at(at[0] - 1e-5, at[1])))
            / 2e-5;
    assertThat(gradient.get(0, 0)).isCloseTo(slope, within(1e-4 * (1 + Math.abs(slope))));
  }

  @Property(seed = "2", tries = 5)
  void exchangesAreCloseToDirectScoring(@ForAll long seed) {
    List<Observation> design = scattered(40, seed);
    List<Observation> offered = scattered(9, seed + 1);
    Matrix factors = CRITERION.exchanges(MODEL, design, new Block(offered), ALGEBRA);
    double before = logDeterminant(design, design.get(0));
    double[] misses =
        IntStream.range(0, 9)
            .mapToDouble(
                c ->
                    Math.abs(
                        Math.log(factors.get(0, c))
                            + before
                            - logDeterminant(design, offered.get(c))))
            .sorted()
            .toArray();
    assertThat(misses[4]).isLessThan(0.02);
  }

  @Property(seed = "3", tries = 5)
  void mergedReplicatesHaveTheSensitivityOfTheWholeSystem(@ForAll long seed) {
    List<Observation> sites = scattered(12, seed);
    List<Observation> all = IntStream.range(0, 40).mapToObj(i -> sites.get(i % 12)).toList();
    List<Slope> slopes = Corrected.slopes(MODEL, CRITERION.keys(), Slope.Order.FOURTH);
    Conditioning merged = Conditioning.of(MODEL, all, ALGEBRA);
    Sensitivity quick = new DenseSensitivity(merged, slopes, false);
    Sensitivity whole = new DenseSensitivity(new KrigingSystem(MODEL, all, ALGEBRA), slopes, false);
    assertThat(merged).isInstanceOf(Replicates.class);
    assertThat(quick.estimator().fisher().information().data)
        .containsExactly(whole.estimator().fisher().information().data, within(1e-8));
    List<Observation> targets = scattered(5, seed + 1);
    assertThat(quick.corrections(targets))
        .containsExactly(whole.corrections(targets), within(1e-9));
  }
}
