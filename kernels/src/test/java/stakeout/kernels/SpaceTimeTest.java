package stakeout.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import stakeout.core.Derivative;
import stakeout.core.Design;
import stakeout.core.Functional;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Parameter;
import stakeout.core.Site;
import stakeout.core.Trend;

class SpaceTimeTest {
  private static final Kernel KERNEL =
      SpaceTimeKernels.separable(
          Kernels.matern(1.5, 4).withVariance(2),
          Kernels.sum(Kernels.exponential(0.5), Kernels.white().withVariance(0.2)),
          3);

  private static List<Site> readings(SplittableRandom random, int stations, int dates) {
    double[] times = Agreement.spread(random, dates);
    List<Site> sites = new ArrayList<>();
    for (double x : Agreement.spread(random, stations)) {
      double y = random.nextDouble();
      Arrays.stream(times).forEach(t -> sites.add(Site.at(x, y, dates * t)));
    }
    Collections.shuffle(sites, new Random(random.nextLong()));
    return sites;
  }

  @Property(seed = "4", tries = 25)
  void agreesWithTheDenseSolver(
      @ForAll long seed, @ForAll @IntRange(max = 2) int trend, @ForAll boolean nugget) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Site> sites = readings(random, random.nextInt(3, 7), random.nextInt(2, 6));
    Model model =
        Model.of(KERNEL)
            .withTrend(List.of(Trend.known(), Trend.constant(), Trend.linear()).get(trend))
            .withNugget(nugget ? 0.3 : 0);
    List<Functional> targets =
        List.of(
            Observation.at(0.3, 0.8, 1.1),
            Observation.at(sites.get(1)),
            Observation.at(sites.get(0).coordinate(0), sites.get(0).coordinate(1), 9));
    Agreement.withDense("space-time", model, Design.of(sites), targets, 1e-9);
  }

  @Test
  void aGapSendsItToTheDenseSolver() {
    List<Site> sites = readings(new SplittableRandom(1), 3, 4);
    assertThat(Agreement.FAST.predictor(Model.of(KERNEL), Design.of(sites.subList(1, 12))).solver())
        .isEqualTo("dense");
  }

  @Test
  void itsParametersAreNamedByTheirPart() {
    assertThat(KERNEL.parameters().stream().map(Parameter::name))
        .contains("variance", "time.part1.theta", "time.part2.variance", "common")
        .doesNotContain("time.part1.variance");
    Kernel changed = KERNEL.with("time.part1.range", 4).with("common", 1).withVariance(5);
    assertThat(changed.covariance(new double[] {1, 1, 0}, new double[] {1, 1, 2}))
        .isCloseTo(6 * Math.exp(-0.5), within(1e-12));
  }

  @Property(seed = "6", tries = 10)
  void itsSlopesAgreeWithFiniteDifferences(@ForAll long seed, @ForAll @IntRange(max = 2) int axis) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] s = random.doubles(3).toArray();
    double[] t = random.doubles(3).toArray();
    double slope = KERNEL.covariance(s, Derivative.along(axis), t, Derivative.NONE);
    s[axis] += 1e-6;
    double above = KERNEL.covariance(s, t);
    s[axis] -= 2e-6;
    assertThat(slope).isCloseTo((above - KERNEL.covariance(s, t)) / 2e-6, within(1e-6));
  }
}
