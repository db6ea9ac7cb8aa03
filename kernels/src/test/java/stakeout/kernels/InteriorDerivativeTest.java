package stakeout.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import stakeout.core.Axis;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.Solvers;

/** Where derivatives get weight under the product Matérn 3/2 kernel, by the dense solver. */
class InteriorDerivativeTest {
  private static Model model(double theta) {
    return Model.of(Kernels.matern(1.5, theta).asProduct());
  }

  private static Design square(Axis axis) {
    return Design.product(List.of(axis.withSlopes(), axis.withSlopes()));
  }

  /** Returns the interior sites at which some derivative has weight. */
  private static List<Site> weighted(double theta, Axis axis, Observation target) {
    return Solvers.dense().predictor(model(theta), square(axis)).weights(target).atoms().stream()
        .filter(atom -> !atom.observation().isValue() && Math.abs(atom.weight()) > 1e-9)
        .map(atom -> atom.observation().site())
        .filter(site -> Arrays.stream(site.coordinates()).allMatch(x -> 0 < x && x < 1))
        .distinct()
        .toList();
  }

  @Property(seed = "11", tries = 20)
  void noneForATargetOutside(
      @ForAll @IntRange(min = 3, max = 5) int count,
      @ForAll @DoubleRange(min = 1, max = 8) double theta,
      @ForAll @DoubleRange(min = -1, max = 2) double x,
      @ForAll @DoubleRange(min = 1.1, max = 3) double y) {
    assertThat(weighted(theta, Agreement.equispaced(0, 1, count), Observation.at(x, y))).isEmpty();
  }

  @Property(seed = "11", tries = 20)
  void onlyTheCornersOfItsCellForATargetInside(
      @ForAll long seed, @ForAll @DoubleRange(min = 1, max = 8) double theta) {
    double[] place = new SplittableRandom(seed).doubles(2).toArray();
    assertThat(weighted(theta, Agreement.equispaced(0, 1, 6), Observation.at(place)))
        .isNotEmpty()
        .allMatch(
            site ->
                Math.abs(site.coordinate(0) - place[0]) < 0.2
                    && Math.abs(site.coordinate(1) - place[1]) < 0.2);
  }

  @Test
  void anUnevenGridGivesThemWeight() {
    assertThat(weighted(2, Axis.at(0, 0.2, 0.7, 1), Observation.at(2, 2))).isNotEmpty();
  }

  @Property(seed = "11", tries = 30)
  void noFiniteDesignBeatsContinuousObservation(
      @ForAll long seed, @ForAll @DoubleRange(min = 1, max = 8) double theta) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Observation> observations =
        IntStream.range(0, 24)
            .mapToObj(
                i -> Observation.at(random.doubles(2).toArray()).differentiated(i % 2, i / 2 % 2))
            .toList();
    Observation target = Observation.at(random.doubles(2, -1, 2).toArray());
    Design everything = Design.product(List.of(Axis.continuous(0, 1), Axis.continuous(0, 1)));
    assertThat(
            Solvers.dense().predictor(model(theta), Design.observing(observations)).error(target))
        .isGreaterThan(Agreement.FAST.predictor(model(theta), everything).error(target));
  }
}
