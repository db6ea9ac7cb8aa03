package stakeout.claims;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Domain;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Solvers;
import stakeout.designs.Claim;
import stakeout.designs.Search;
import stakeout.designs.Verdict;
import stakeout.kernels.Kernels;

/**
 * Under an exponential kernel on a line with both ends kept, the equispaced design is optimal for
 * entropy and for estimating a constant mean (Kiseľák and Stehlík 2008; Baldi Antognini and
 * Zagoraiou 2010). Neither result survives a smoother kernel or a nugget.
 */
class EquispacedTest {
  private static final Domain LINE = Domain.interval(0, 1);
  private static final Criterion ENTROPY = Criteria.entropy(LINE);
  private static final Criterion MEAN = Criteria.dTrend(LINE);

  @Provide
  Arbitrary<Kernel> kernels() {
    return Generators.exponentialKernels();
  }

  @Provide
  Arbitrary<MajorisingPair> pairs() {
    return Generators.majorisingPairs(3, 8);
  }

  @Property(tries = 10, seed = "2010")
  void isOptimalForEntropy(
      @ForAll("kernels") Kernel kernel, @ForAll @IntRange(min = 3, max = 8) int size) {
    Claims.assertEquispacedIsOptimal(Model.of(kernel), ENTROPY, size);
  }

  @Property(tries = 10, seed = "2008")
  void isOptimalForAConstantMean(
      @ForAll("kernels") Kernel kernel, @ForAll @IntRange(min = 3, max = 8) int size) {
    Claims.assertEquispacedIsOptimal(Model.of(kernel), MEAN, size);
  }

  @Property(tries = 50, seed = "1")
  void evenerGapsAreNoWorseForEither(
      @ForAll("kernels") Kernel kernel, @ForAll("pairs") MajorisingPair pair) {
    Claims.assertSchurConvex(Model.of(kernel), ENTROPY, pair);
    Claims.assertSchurConvex(Model.of(kernel), MEAN, pair);
  }

  @Test
  void verifyFindsNoCounterexampleUnderTheExponentialKernel() {
    assertThat(verify(Model.of(Kernels.exponential(1)), ENTROPY).holds()).isTrue();
    assertThat(verify(Model.of(Kernels.exponential(1)), MEAN).holds()).isTrue();
  }

  /** The smallest sizes that fail were found with SciPy's minimiser on the dense formulas. */
  @Test
  void verifyRefutesBothUnderMaternAndUnderANugget() {
    Model matern = Model.of(Kernels.matern(1.5, 1));
    Model nugget = Model.of(Kernels.exponential(1)).withNugget(0.5);
    assertRefutedAt(4, matern, ENTROPY);
    assertRefutedAt(3, matern, MEAN);
    assertRefutedAt(4, nugget, ENTROPY);
    assertRefutedAt(4, nugget, MEAN);
  }

  private static void assertRefutedAt(int size, Model model, Criterion criterion) {
    Verdict.Counterexample found = verify(model, criterion).counterexample().orElseThrow();
    assertThat(found.design().sites()).hasSize(size);
    assertThat(found.score().value()).isLessThan((1 - 1e-4) * found.claimedScore().value());
  }

  private static Verdict verify(Model model, Criterion criterion) {
    return Search.of(model, criterion, Solvers.dense()).keepEnds().verify(Claim.equispaced(3, 5));
  }
}
