package stakeout.cokriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import stakeout.core.Atom;
import stakeout.core.Covariance;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.Solvers;
import stakeout.core.Trend;
import stakeout.kernels.Kernels;

class ReductionTest {
  @Property(seed = "8", tries = 30)
  void agreesWithTheDenseSolver(@ForAll long seed, @ForAll boolean linear) {
    Random random = new Random(seed);
    Kernel primary = Kernels.exponential(random.nextDouble(1, 6)).withVariance(1.5);
    double tie = random.nextDouble(-0.9, 0.9);
    Covariance covariance =
        List.of(
                Cokriging.proportional(primary, tie, 2),
                Cokriging.ns1(primary, tie, 2),
                Cokriging.generalizedMarkov(primary, tie, 2, Kernels.spherical(2)),
                Cokriging.lmc(
                    Cokriging.part(primary, new double[] {1, tie}, new double[] {tie, 1}),
                    Cokriging.part(Kernels.white(), new double[] {0, 0}, new double[] {0, 1})))
            .get(random.nextInt(4));
    Trend trend = linear ? Trend.linear() : Trend.constant();
    Model model = Model.of(covariance).withTrend(trend).withTrend(1, trend).with("noise2", 0.1);
    List<Observation> observations = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      Observation site = Observation.at(random.nextDouble(), random.nextDouble());
      observations.addAll(i < 5 ? List.of(site, site.ofVariable(1)) : List.of(site));
    }
    Collections.shuffle(observations, random);
    Design design = Design.observing(observations);
    Predictor reduced = Solvers.of(List.of(Reduction.solver())).predictor(model, design);
    Predictor dense = Solvers.dense().predictor(model, design);
    assertThat(reduced.solver()).startsWith("reduction");
    Data data = Data.of(design, random.doubles(observations.size()).toArray());
    for (int variable = 0; variable < 2; variable++) {
      Observation target = Observation.at(0.4, 0.7).ofVariable(variable);
      assertThat(reduced.error(target)).isCloseTo(dense.error(target), within(1e-9));
      assertThat(reduced.predict(List.of(target), data))
          .containsExactly(dense.predict(List.of(target), data), within(1e-8));
      assertThat(weights(reduced, target)).containsExactly(weights(dense, target), within(1e-8));
    }
  }

  private static double[] weights(Predictor predictor, Observation target) {
    return predictor.weights(target).atoms().stream().mapToDouble(Atom::weight).toArray();
  }
}
