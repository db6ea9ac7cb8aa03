package stakeout.bayes.internal.shared.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.util.MathArrays;
import stakeout.bayes.Surveys;
import stakeout.bayes.internal.fit.Guess;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.Trend;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.kernels.Kernels;

class ClearingsTest {
  private static final Model MODEL =
      Model.of(Kernels.exponential(4)).withNugget(0.1).withTrend(Trend.linear());

  private static double distance(Site a, Site b) {
    return MathArrays.distance(a.coordinates(), b.coordinates());
  }

  /** Holds each case against kriging from all the stations beyond a share of its target's gap. */
  private static void agree(long seed, int count, boolean shores, double tolerance) {
    Random random = new Random(seed);
    List<Site> sites = Surveys.scattered(random, count);
    List<Site> targets = Surveys.scattered(random, 6);
    double[] values = Surveys.draw(MODEL, sites, random);
    List<Observation> all = Design.of(sites).observations();
    Clearings clearings =
        shores
            ? Clearings.withShores(MODEL, all, targets, 6)
            : Clearings.withBlocks(MODEL, all, targets, 6);
    SortedMap<Integer, Guess> guesses =
        clearings.guesses(Conditioning.of(MODEL, all, LinearAlgebra.portable()), values);
    assertThat(guesses).hasSize(6);
    guesses.forEach(
        (k, guess) -> {
          Site hidden = sites.get(clearings.row(k));
          double gap =
              (shores ? 0.99 : 1)
                  * sites.stream()
                      .mapToDouble(s -> distance(s, targets.get(k)))
                      .min()
                      .orElseThrow();
          int[] kept = Indices.where(count, i -> distance(sites.get(i), hidden) >= gap);
          Data rest = Data.of(Design.of(Indices.pick(sites, kept)), Vectors.select(values, kept));
          Predictor.Estimates dense =
              Solvers.dense()
                  .predictor(MODEL, rest.design())
                  .estimate(List.of(Observation.at(hidden)), rest);
          assertThat(guess.level()).isCloseTo(dense.means()[0], within(tolerance));
          assertThat(guess.variance()).isCloseTo(dense.errors()[0], within(tolerance));
        });
  }

  @Property(seed = "1", tries = 10)
  void oneInverseGivesWhatKrigingWithoutEachBlockDoes(@ForAll long seed) {
    agree(seed, 60, false, 1e-9);
  }

  @Property(seed = "2", tries = 4)
  void aShoreGivesNearlyTheSame(@ForAll long seed) {
    agree(seed, 250, true, 0.04);
  }
}
