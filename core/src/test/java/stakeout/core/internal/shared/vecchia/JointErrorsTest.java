package stakeout.core.internal.shared.vecchia;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import stakeout.core.Approximation;
import stakeout.core.Atom;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.SignedMeasure;
import stakeout.core.Site;
import stakeout.core.TestKernels;
import stakeout.core.Trend;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.KrigingPredictor;

/** Both ways to hold the errors' joint law, against the dense solver. */
class JointErrorsTest {
  private static final Model MODEL =
      Model.of(TestKernels.matern(6, 1.7)).withTrend(Trend.linear()).withNugget(0.2);

  private static List<Site> places(int count, SplittableRandom random) {
    return TestKernels.inSquare(count, random).stream().map(Observation::site).toList();
  }

  private static List<JointErrors> both(
      Model model, List<Observation> stations, List<Site> places, boolean interpolating) {
    return List.of(
        new SequentialErrors(model, stations, places, interpolating, Approximation.automatic()),
        new DenseErrors(model, stations, places, interpolating));
  }

  /** A measure has no share in the nugget, and each place has its own. */
  private static double exactly(List<Observation> stations, List<Site> places, double[] weights) {
    List<Atom> atoms =
        IntStream.range(0, weights.length)
            .mapToObj(i -> new Atom(Observation.at(places.get(i)), weights[i]))
            .toList();
    return KrigingPredictor.dense(MODEL, stations).error(SignedMeasure.of(atoms))
        + MODEL.nugget(0) * Matrix.dot(weights, weights);
  }

  @Property(seed = "1", tries = 5)
  void withAllNeighboursBothAreExact(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Observation> stations = TestKernels.inSquare(20, random);
    List<Site> places = places(40, random);
    double[] weights = random.doubles(places.size(), -1, 2).toArray();
    for (JointErrors errors : both(MODEL, stations, places, false)) {
      assertThat(errors.variance(weights))
          .isCloseTo(exactly(stations, places, weights), withinPercentage(1e-5));
    }
  }

  @Property(seed = "2", tries = 3)
  void withTheNearestAloneAMeanIsNearlyExact(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Observation> stations = TestKernels.inSquare(150, random);
    List<Site> places = places(700, random);
    double[] weights = Vectors.filled(places.size(), 1);
    JointErrors errors =
        new SequentialErrors(MODEL, stations, places, false, Approximation.automatic());
    assertThat(errors.variance(weights))
        .isCloseTo(exactly(stations, places, weights), withinPercentage(10));
  }

  @Test
  void drawsHaveThatVarianceAndNoErrorAtAStation() {
    SplittableRandom random = new SplittableRandom(3);
    List<Observation> stations = TestKernels.inSquare(15, random);
    List<Site> places = new ArrayList<>(places(30, random));
    places.add(0, stations.get(4).site());
    double[] weights = random.doubles(places.size()).toArray();
    List<JointErrors> both = both(MODEL, stations, places, true);
    for (JointErrors errors : both) {
      Matrix drawn = errors.draw(random, 8000);
      double[] sums =
          LinearAlgebra.portable().product(Matrix.column(weights), true, drawn, false).data;
      assertThat(Matrix.dot(sums, sums) / sums.length)
          .isCloseTo(both.get(1).variance(weights), withinPercentage(6));
      assertThat(drawn.row(0)).containsExactly(new double[drawn.columns], within(1e-9));
    }
  }

  @Test
  void aSmoothKernelAndARepeatedPlaceNeedNoJitter() {
    SplittableRandom random = new SplittableRandom(4);
    Model smooth = Model.of(TestKernels.GAUSSIAN);
    List<Observation> stations = TestKernels.inSquare(6, random);
    List<Site> places = new ArrayList<>(places(300, random));
    places.add(places.get(0));
    double exact = KrigingPredictor.dense(smooth, stations).error(SignedMeasure.average(places));
    for (JointErrors errors : both(smooth, stations, places, false)) {
      assertThat(errors.variance(Vectors.filled(places.size(), 1.0 / places.size())))
          .isCloseTo(exact, withinPercentage(10));
      Matrix drawn = errors.draw(random, 3);
      assertThat(drawn.row(0)).containsExactly(drawn.row(places.size() - 1), within(1e-4));
    }
  }
}
