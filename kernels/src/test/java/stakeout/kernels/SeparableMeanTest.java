package stakeout.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.Trend;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.KrigingPredictor;
import stakeout.core.internal.shared.criteria.SeparableMean;
import stakeout.core.internal.shared.domain.GaussRule;

/** Product kernels, whose mean error over a box needs only integrals along each axis. */
class SeparableMeanTest {
  private static List<Site> sites(int count, SplittableRandom random) {
    return Stream.generate(() -> Site.at(random.nextDouble(), random.nextDouble()))
        .limit(count)
        .toList();
  }

  @Property(seed = "3", tries = 25)
  void oneDimensionalIntegralsGiveTheMeanOverABox(@ForAll long seed, @ForAll boolean smooth) {
    SplittableRandom random = new SplittableRandom(seed);
    StationaryKernel kernel = smooth ? Kernels.matern(2.5, 1) : Kernels.exponential(1);
    Model model =
        Model.of(kernel.withTheta(random.nextDouble(2, 8), random.nextDouble(2, 8)).asProduct())
            .withTrend(
                List.of(Trend.known(), Trend.constant(), Trend.linear()).get(random.nextInt(3)))
            .withNugget(0.01);
    List<Site> sites = sites(random.nextInt(5, 10), random);
    Domain box = Domain.box(new double[] {0, 1}, new double[] {-0.2, 1});
    KrigingPredictor dense = KrigingPredictor.dense(model, Design.of(sites).observations());
    GaussRule xs = GaussRule.on(GaussRule.subdivide(GaussRule.breaks(box, 0, sites), 4), 6);
    GaussRule ys = GaussRule.on(GaussRule.subdivide(GaussRule.breaks(box, 1, sites), 4), 6);
    double mean = 0;
    for (int i = 0; i < xs.nodes().length; i++) {
      double x = xs.nodes()[i];
      double[] errors =
          dense.errors(Arrays.stream(ys.nodes()).mapToObj(y -> Observation.at(x, y)).toList());
      mean += xs.weights()[i] * Matrix.column(errors).dot(Matrix.column(ys.weights()));
    }
    assertThat(SeparableMean.score(dense.system(), box).orElseThrow().value())
        .isCloseTo(mean, withinPercentage(1e-4));
  }
}
